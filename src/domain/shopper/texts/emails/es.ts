import type { Texts } from "./en"

export const es: Texts = {
  kinds: {
    reference: ({ order }) => ({
      subject: `Referencia Multibanco del pedido n.º ${order}`,
      heading: "Pagar por Multibanco",
      lead: `Aquí tienes la referencia de tu pedido n.º ${order}.`,
    }),
    link: ({ order, amount }) => ({
      subject: `Pago de ${amount} del pedido n.º ${order}`,
      heading: "Tu pedido está pendiente de pago",
      lead: `Puedes pagar el pedido n.º ${order} con el enlace de abajo.`,
    }),
    reference_reminder: ({ order }) => ({
      subject: `La referencia del pedido n.º ${order} caduca pronto`,
      heading: "Tu referencia caduca pronto",
      lead: `Aún no hemos recibido el pago del pedido n.º ${order}.`,
    }),
    link_reminder: ({ order }) => ({
      subject: `El enlace para pagar el pedido n.º ${order} caduca pronto`,
      heading: "Tu enlace de pago caduca pronto",
      lead: `Aún no hemos recibido el pago del pedido n.º ${order}.`,
    }),
    ended: ({ order }) => ({
      subject: `Ha terminado el plazo para pagar el pedido n.º ${order}`,
      heading: "El plazo para pagar ha terminado",
      lead: `No hemos recibido a tiempo el pago del pedido n.º ${order}.`,
    }),
    received: ({ order, isCanceled, amount }) => ({
      subject: `Hemos recibido tu pago de ${amount}`,
      heading: "Hemos recibido tu pago",
      lead: `Tu pago de ${amount} ha llegado, pero ${
        order
          ? `el pedido n.º ${order} ${isCanceled ? "está cancelado" : "no ha podido admitirlo"}`
          : "no tiene ningún pedido asociado"
      }. No vuelvas a pagar. Lo revisaremos y te escribiremos cuando se asigne a un pedido o se devuelva.`,
    }),
    paid_twice: ({ order, amount }) => ({
      subject: `Has pagado dos veces el pedido n.º ${order}`,
      heading: "Has pagado dos veces",
      lead: `El pedido n.º ${order} ya estaba pagado cuando llegó otro pago de ${amount}. Te lo devolveremos o acordaremos contigo qué hacer.`,
    }),
    placed: ({ order, amount }) => ({
      subject: `Tu pago se ha asignado al pedido n.º ${order}`,
      heading: "Tu pago se ha asignado a un pedido",
      lead: `Tu pago de ${amount} ya cuenta para el pedido n.º ${order}. Gracias por la espera.`,
    }),
    returned: ({ amount, rest }) => ({
      subject: `Te hemos devuelto ${amount}`,
      heading: rest ? "Se ha devuelto parte de tu pago" : "Se ha devuelto tu pago",
      lead: `Te hemos devuelto ${rest ? `${amount} hasta ahora y aún tenemos los ${rest} restantes` : amount}. La devolución puede tardar unos días en aparecer en tu cuenta.`,
    }),
    dealt_with: ({ amount }) => ({
      subject: `Ya hemos gestionado tu pago de ${amount}`,
      heading: "Ya hemos gestionado tu pago",
      lead: `Ya hemos gestionado tu pago de ${amount}, así que no vuelvas a pagar. Si no sabes cómo se ha resuelto, ponte en contacto con nosotros.`,
    }),
  },
  afterEnd: {
    canceled: "El pedido se ha cancelado. Puedes hacer otro cuando quieras.",
    kept: "Si aún quieres pagar, ponte en contacto con nosotros.",
  },
  greeting: (name) => (name ? `Hola, ${name}:` : "Hola:"),
  labels: {
    entity: "Entidad",
    reference: "Referencia",
    amount: "Importe",
    deadline: "Fecha límite",
  },
  howToPayReference:
    "En la app de tu banco portugués o en un cajero Multibanco, elige «Pagamento de serviços» (pago de servicios).",
  seePayment: "Ver el pago",
  payNow: "Pagar ahora",
  alreadyPaid: "Si ya has pagado, no vuelvas a pagar.",
  paidAfterAll: "Si llegaste a pagar, avísanos.",
  contact: "Contacto:",
  test: "Pago de prueba: sin dinero real",
}
