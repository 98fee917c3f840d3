import Handlebars from "handlebars"

import type { Contact } from "../domain/shopper/contact"
import type { Palette } from "../domain/shopper/palette"
import type { SibsBrand } from "../domain/shopper/payment"

/** What an e-mail says, in the order in which it says it. */
export type EmailView = {
  locale: string
  subject: string
  brand: SibsBrand
  palette: Palette
  testNotice: string | null
  heading: string
  paragraphs: string[]
  /** A figure is one to be typed into a bank's app. */
  details: { label: string; value: string; isFigure: boolean }[]
  action: { label: string; url: string } | null
  footnote: string | null
  contact: (Contact & { label: string }) | null
}

// Tables and inline styles, since mail programs drop style sheets and most of today's layout.
const HTML = `<!doctype html>
<html lang="{{locale}}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="format-detection" content="telephone=no, date=no">
<title>{{subject}}</title>
</head>
<body style="margin:0;background:#f4f4f5">
<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="background:#f4f4f5">
<tr><td align="center" style="padding:24px 12px">
<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="max-width:480px;table-layout:fixed;overflow-wrap:break-word;color:#18181b;font:16px/1.5 -apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif">
<tr><td align="center" style="padding-bottom:16px;font-size:18px;font-weight:600">
{{#if brand.logo_url}}<img src="{{brand.logo_url}}" alt="" height="40" style="max-width:200px;margin-right:8px;vertical-align:middle;object-fit:contain">{{/if}}{{brand.name}}
</td></tr>
<tr><td style="padding:24px;border-top:4px solid {{palette.outline}};border-radius:8px;background:#ffffff">
{{#if testNotice}}
<p style="margin:0 0 16px;padding:6px 12px;border-radius:6px;background:#fef3c7;color:#78350f;font-size:14px;font-weight:600">{{testNotice}}</p>
{{/if}}
<h1 style="margin:0 0 16px;font-size:22px;line-height:1.25">{{heading}}</h1>
{{#each paragraphs}}
<p style="margin:0 0 12px">{{this}}</p>
{{/each}}
{{#if details}}
<table width="100%" cellpadding="0" cellspacing="0" style="margin:20px 0;border-top:1px solid #e4e4e7">
{{#each details}}
<tr>
<th scope="row" align="left" style="padding:10px 16px 10px 0;border-bottom:1px solid #e4e4e7;color:#52525b;font-size:15px;font-weight:400;white-space:nowrap">{{label}}</th>
<td align="right" style="padding:10px 0;border-bottom:1px solid #e4e4e7;{{#if isFigure}}font-size:20px;font-weight:600{{else}}font-size:15px{{/if}}">{{value}}</td>
</tr>
{{/each}}
</table>
{{/if}}
{{#with action}}
<table role="presentation" width="100%" cellpadding="0" cellspacing="0">
<tr><td align="center" style="border:1px solid {{@root.palette.outline}};border-radius:8px;background:{{@root.palette.fill}}">
<a href="{{url}}" target="_blank" rel="noreferrer" style="display:block;padding:12px;color:{{@root.palette.onFill}};font-size:16px;font-weight:600;text-decoration:none">{{label}}</a>
</td></tr>
</table>
{{/with}}
{{#if footnote}}
<p style="margin:20px 0 0;color:#52525b;font-size:14px">{{footnote}}</p>
{{/if}}
{{#with contact}}
<p style="margin:12px 0 0;color:#52525b;font-size:14px">{{label}} {{#if href}}<a href="{{href}}" style="color:#52525b">{{text}}</a>{{else}}{{text}}{{/if}}</p>
{{/with}}
</td></tr>
</table>
</td></tr>
</table>
</body>
</html>
`

export const asHtml = Handlebars.compile<EmailView>(HTML, { strict: true })

export function asText(view: EmailView): string {
  const { testNotice, paragraphs, details, action, footnote, contact, brand } = view
  const blocks = [
    testNotice,
    ...paragraphs,
    details.map(({ label, value }) => `${label}: ${value}`).join("\n"),
    action && `${action.label}:\n${action.url}`,
    footnote,
    contact && `${contact.label} ${contact.text}`,
    brand.name,
  ]
  return `${blocks.filter(Boolean).join("\n\n")}\n`
}
