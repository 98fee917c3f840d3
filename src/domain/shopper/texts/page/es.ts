import type { Texts } from "./en"

export const es: Texts = {
  name: "Español",
  // SIBS does not say that its form has Spanish.
  cardFormLanguage: "en",
  order: (number) => `Pedido n.º\u00a0${number}`,
  basket: "Tu cesta",
  total: "Total",
  balance: {
    paid: "Ya pagado",
    owed: "Queda por pagar",
    returned: "Devuelto",
    unplaced: "En poder de la tienda",
  },
  test: "Pago de prueba: sin dinero real",

  screens: {
    preparing: {
      heading: "Preparando el pago",
      lead: "Esta página continuará sola en cuanto se registre el pedido.",
    },
    blocked: {
      heading: "Aún no se puede pagar esta cesta",
      lead: "Vuelve a la tienda para revisarla.",
    },
    start: { heading: "Elige cómo pagar", lead: "La tienda está esperando tu pago." },
    rest: { heading: "Parte del pedido está pagada", lead: "Gracias. Puedes pagar aquí el resto." },
    phone: {
      heading: "Pagar con MB WAY",
      lead: "Te enviaremos una solicitud para que la apruebes en la app MB WAY.",
    },
    saved: { heading: "Pagar con el MB WAY guardado", lead: "No hay que aprobar nada en la app." },
    sending: {
      heading: "Enviando la solicitud",
      lead: "MB WAY aún no ha confirmado el envío. Si aparece en la app, puedes aprobarla.",
    },
    push: {
      heading: "Aprueba el pago en MB WAY",
      lead: "Abre la app y aprueba la solicitud en un plazo de 4 minutos. Esta página se actualiza sola.",
    },
    push_overdue: {
      heading: "Se acabó el tiempo para aprobar",
      lead: "Si lo aprobaste, espera un momento mientras lo confirmamos. Si no, reenvía la solicitud.",
    },
    ordering: {
      heading: "Pagar por Multibanco",
      lead: "Registraremos tu pedido y te daremos una referencia para pagar.",
    },
    issuing: {
      heading: "Generando la referencia Multibanco",
      lead: "Aparecerá aquí en un momento.",
    },
    reference: {
      heading: "Pagar por Multibanco",
      lead: "En la app de tu banco portugués o en un cajero Multibanco, elige «Pagamento de serviços» (pago de servicios).",
    },
    opening_card: {
      heading: "Pagar con tarjeta",
      lead: "Introducirás la tarjeta en el formulario seguro de SIBS.",
    },
    card: {
      heading: "Pagar con tarjeta",
      lead: "Los datos de la tarjeta van directamente a SIBS, sin pasar por la tienda.",
    },
    confirming: {
      heading: "Confirmando el pago",
      lead: "Estamos esperando la respuesta del banco. Si ya has pagado, no vuelvas a pagar.",
    },
    uncertain: {
      heading: "Aún no tenemos respuesta",
      lead: "Si aprobaste el pago, no vuelvas a pagar: esta página se actualizará cuando se confirme. Si no, puedes intentarlo de nuevo.",
    },
    failed: { heading: "El pago no se ha completado", lead: "Puedes intentarlo de nuevo." },
    confirm_cancel: {
      heading: "¿Cancelar este pedido?",
      lead: "Se anula el pedido, junto con cualquier referencia Multibanco, y la cesta no se recupera. Si ya has pagado, no lo canceles: espera la confirmación.",
    },
    canceled: {
      heading: "Pago cancelado",
      lead: "No hemos recibido ningún pago. Si llegaste a pagar, no vuelvas a pagar: contacta con la tienda.",
    },
    still_open: {
      heading: "El pago aún puede completarse",
      lead: "No se puede anular desde aquí. Si se completa, se registrará tu pedido. Esta página se actualiza sola.",
    },
    settling: {
      heading: "Completando el pago",
      lead: "Ya lo hemos recibido y estamos confirmando tu pedido. No vuelvas a pagar.",
    },
    authorized: {
      heading: "Pago autorizado",
      lead: "Gracias. El importe queda retenido y se cobrará cuando la tienda tramite el pedido.",
    },
    deposit: {
      heading: "Pago recibido",
      lead: "Gracias. La tienda te indicará cómo pagar el resto.",
    },
    paid: { heading: "Pago recibido", lead: "Gracias. Tu pedido está pagado." },
    review: {
      heading: "La tienda está revisando el pago",
      lead: "Ha llegado un pago que la tienda tiene que revisar. No vuelvas a pagar.",
    },
    no_order: {
      heading: "La tienda está revisando el pago",
      lead: "Hemos recibido el pago, pero no tiene ningún pedido asociado. No vuelvas a pagar: la tienda ya está avisada y registrará el pedido o te devolverá el dinero.",
    },
    order_canceled: {
      heading: "La tienda tiene tu pago",
      lead: "El pedido está cancelado y el pago aún no se ha devuelto. No vuelvas a pagar: la tienda ya está avisada.",
    },
    paid_twice: {
      heading: "Has pagado dos veces",
      lead: "Tu pedido está pagado. La tienda ya está avisada del pago de más, y te lo devolverá o acordará contigo qué hacer.",
    },
    attached: {
      heading: "Tu pago se ha asignado a un pedido",
      lead: "La tienda lo ha aplicado a este pedido. No vuelvas a pagar la cesta.",
    },
    dealt_with: {
      heading: "La tienda ya ha gestionado tu pago",
      lead: "No vuelvas a pagar. Si no sabes cómo se ha resuelto, contacta con la tienda.",
    },
    returned: {
      heading: "Se ha devuelto tu pago",
      lead: "Puede tardar unos días en aparecer en tu cuenta.",
    },
    link_expired: {
      heading: "Este enlace de pago ha caducado",
      lead: "El pedido sigue pendiente de pago. Contacta con la tienda para recibir otro enlace.",
    },
    replaced: {
      heading: "Esta página ya no está vigente",
      lead: "El pago se ha vuelto a iniciar en otro sitio. Usa la página o el enlace más reciente, o vuelve a la tienda.",
    },
    cart_closed: {
      heading: "Este pago ya no está disponible",
      lead: "Vuelve a la tienda para revisar la cesta y pagar. Si ya has pagado, contacta con la tienda.",
    },
    closed: {
      heading: "Este pedido ya no admite pagos",
      lead: "Puedes hacer un nuevo pedido en la tienda. Si ya has pagado, contacta con la tienda.",
    },
  },
  closedButOpen:
    "Este pedido ya no admite pagos. Si aun así el tuyo se completa, se avisará a la tienda. Esta página se actualiza sola.",
  warnings: {
    push: (amount, phone) => `Aún hay una solicitud MB WAY de ${amount} abierta en el ${phone}.`,
    approvedOrNot: "Si ya la has aprobado, no vuelvas a pagar. Si no, recházala en la app.",
    doNotApprove: "No la apruebes, o pagarás dos veces. Recházala en la app.",
    noAnswer: (amount) =>
      `Un pago anterior de ${amount} aún no tiene respuesta. Si lo aprobaste, no vuelvas a pagar.`,
    beforeAnother:
      "Rechaza antes la solicitud en la app. Si también la apruebas, pagarás dos veces.",
    reference: "O paga la referencia Multibanco que ya tienes",
  },
  blocked: {
    cart_incomplete: () =>
      "Faltan datos, como el correo electrónico o el envío. Complétalos en la tienda.",
    cart_changed: () =>
      "Tu cesta ha cambiado desde que elegiste cómo pagar. Revísala en la tienda.",
    item_unavailable: (name) =>
      `El artículo «${name}» ya no está a la venta. Quítalo en la tienda.`,
    out_of_stock: (name) =>
      `No quedan suficientes unidades de «${name}». Cambia tu cesta en la tienda.`,
    stock_held: (name) =>
      `Otros clientes están pagando las últimas unidades de «${name}». Pueden quedar libres en unos minutos: recarga entonces esta página.`,
    promotion_ended: (name) =>
      `El descuento «${name}» ha terminado o se ha agotado. Actualiza tu cesta en la tienda para ver el nuevo total.`,
    promotion_held: (name) =>
      `Otros clientes están pagando con los últimos usos del descuento «${name}». Puede quedar libre en unos minutos: recarga entonces esta página.`,
    cart_refused: () =>
      "La tienda no puede aceptar este pedido ahora. Inténtalo más tarde, o contacta con la tienda.",
    credit_spent: () =>
      "Tu tarjeta regalo o tu saldo en la tienda ha caducado, o se está usando en otra compra. Revisa tu cesta en la tienda.",
  },
  errors: {
    unknown: {
      heading: "Página no encontrada",
      lead: "Comprueba que la dirección está completa o usa el enlace que te envió la tienda.",
    },
    broken: {
      heading: "Ahora no podemos mostrar esta página",
      lead: "Recárgala en un momento. Si ya has pagado, no vuelvas a pagar.",
    },
  },

  reasons: {
    not_accepted: "La solicitud no se aprobó a tiempo en la app MB WAY.",
    refused_by_shopper: "La solicitud se rechazó en la app MB WAY.",
    phone_not_registered: "Ese número no tiene MB WAY. Compruébalo o paga de otra forma.",
    phone_invalid: "MB WAY no ha aceptado ese número. Compruébalo o paga de otra forma.",
    insufficient_funds: "El banco ha rechazado el pago por falta de saldo.",
    over_limit: "MB WAY ha rechazado el cobro. Puede que supere el límite fijado en la app.",
    card_expired: "La tarjeta guardada ha caducado.",
    method_inactive: "El método de pago guardado está suspendido o ha finalizado.",
    declined: "El pago ha sido rechazado.",
    technical: "Se ha producido un fallo técnico en el servicio de pagos.",
    not_started: "No hemos podido iniciar el pago.",
    timed_out: "El servicio de pagos no ha respondido a tiempo.",
    expired: "El plazo para pagar ha terminado.",
    canceled: "El pago se ha cancelado.",
    amount_mismatch: "El importe pagado no coincide con el solicitado. Contacta con la tienda.",
  },
  expired: {
    mbway: "La solicitud MB WAY caducó antes de aprobarse.",
    multibanco: "La referencia Multibanco ha caducado y ya no se puede pagar.",
    card: "Se acabó el tiempo para completar el pago con tarjeta.",
  },
  refusals: {
    phone_required: "Introduce tu número de móvil.",
    phone_malformed: "Ese número no es válido. Introduce el que usas en MB WAY.",
    phone_too_short: "Faltan dígitos. Un móvil portugués tiene 9.",
    phone_too_long: "Sobran dígitos. Si el número no es portugués, empieza por + y el prefijo.",
    phone_not_mobile:
      "Ese número no es un móvil portugués. Si es de otro país, empieza por + y el prefijo.",
    method_unavailable: "Esa forma de pago no está disponible para esta compra.",
    saved_method_unavailable:
      "No se ha cobrado nada con el método de pago guardado. Hay que elegir cómo pagar.",
    charge_unresolved:
      "Aún se está confirmando un pago anterior con el método guardado, así que no se ha vuelto a cobrar.",
    not_payable: "Ahora no se puede iniciar un nuevo pago.",
    sibs_unavailable: "El servicio de pagos no está disponible. Inténtalo de nuevo en un momento.",
    too_many_tries: "Has alcanzado el límite de intentos. Contacta con la tienda para pagar.",
    too_many_requests:
      "Ese número ha recibido demasiadas solicitudes. Inténtalo más tarde o paga de otra forma.",
    not_cancelable: "Ahora no se puede cancelar. Si ya has pagado, no vuelvas a pagar.",
  },
  noMethods: "Ahora no hay ninguna forma de pago disponible. Contacta con la tienda.",

  methods: {
    mbway: { label: "MB WAY", hint: "Apruébalo en tu móvil" },
    multibanco: { label: "Multibanco", hint: "Recibe una referencia" },
    card: { label: "Tarjeta", hint: "Débito o crédito" },
  },
  placesOrder: {
    hint: "Registra ya el pedido, con una referencia para pagar",
    button: "Hacer el pedido y generar la referencia",
  },
  otherNumber: { label: "MB WAY", hint: "Usar otro número" },
  repeat: {
    mbway: "Reenviar la solicitud",
    multibanco: "Generar otra referencia",
    card: "Reintentar con tarjeta",
  },
  begin: {
    mbway: "Enviar la solicitud",
    multibanco: "Generar la referencia",
    card: "Continuar al formulario",
  },
  waysToPay: "Formas de pago",
  otherWays: "Pagar de otra forma",

  phone: {
    sendTo: (phone) => `Enviar al ${phone}`,
    label: "Número de móvil",
    otherLabel: "U otro número de móvil",
    hint: "Si no es portugués, empieza por el prefijo, como +34.",
    submit: "Enviar la solicitud",
  },
  saved: {
    pay: "Pagar ahora",
    offer: "Guardar MB WAY para la próxima vez",
    secondRequest:
      "Tras el pago, MB WAY envía una segunda solicitud. Al aprobarla, MB WAY queda guardado en la cuenta de la tienda.",
    cardIsSaved:
      "La tienda ha pedido guardar esta tarjeta en la cuenta. El formulario de SIBS indica qué se autoriza.",
  },
  timeLeft: "Tiempo restante para aprobar",
  lastMinute: "Queda menos de un minuto para aprobar el pago.",
  slip: {
    entity: "Entidad",
    reference: "Referencia",
    amount: "Importe",
    deadline: "Fecha límite",
    copy: "Copiar",
    copied: "Copiado",
    print: "Imprimir",
    note: "La confirmación puede tardar unos minutos. Si ya has pagado, no vuelvas a pagar.",
  },
  cardFormFailed: "No se ha podido cargar el formulario de la tarjeta.",
  cardNeedsScript:
    "El formulario de la tarjeta necesita JavaScript. Actívalo o paga de otra forma.",
  backToCardForm: "Volver al formulario de la tarjeta",

  cancel: {
    andReturn: "Cancelar y volver a la tienda",
    payment: "Cancelar el pago",
    order: "Cancelar el pedido",
    confirm: "Sí, cancelarlo",
    keep: "No, mantenerlo",
  },
  contact: "Contacto de la tienda:",
  keptUntil: "Puedes pagar hasta el",
  back: "Volver",
  backToShop: "Volver a la tienda",
  leaving: "Volviendo a la tienda…",
  stay: "Quedarme aquí",
  refresh: "Actualizar",
  offline: "Sin conexión. Seguiremos intentándolo.",
}
