import { type HttpOptions, mapperFor, type Translations } from "resultant/http";
import { type DatabaseErrors, databaseErrors } from "resultant/postgres";
import type * as catalogs from "../domain/errors";
import { PaymentErrors } from "../domain/errors";

const translations: Translations<(typeof catalogs)[keyof typeof catalogs] | typeof DatabaseErrors> = {
  de: {
    "Validation.Error": "Einige Angaben sind ungültig",
    "Validation.Required": "Diese Angabe fehlt",
    "Validation.Invalid": "Diese Angabe ist ungültig",
    "User.NameRequired": "Geben Sie einen Namen ein",
    "User.EmailInvalid": "Geben Sie eine E-Mail-Adresse ein, etwa name@example.com",
    "User.EmailExists": "Diese E-Mail-Adresse ist bereits registriert",
    "User.PasswordTooShort": "Verwenden Sie ein Passwort mit mindestens 12 Zeichen",
    "Auth.Required": "Bitte melden Sie sich zuerst an",
    "Auth.BadCredentials": "Die E-Mail-Adresse oder das Passwort ist falsch",
    "Money.Invalid": "Ein Betrag ist eine ganze Zahl von Cent, ab 0",
    "Product.SkuExists": ({ sku }) => `Den Artikel ${sku} gibt es bereits`,
    "Product.NotFound": ({ sku }) => `Es gibt keinen Artikel ${sku}`,
    "Product.QuantityInvalid": "Eine Menge ist eine ganze Zahl, ab 1",
    "Product.OutOfStock": ({ sku, available }) => `Von ${sku} sind nur noch ${available} vorrätig`,
    "Product.PhotoInvalid": "Ein Foto ist eine PNG- oder JPEG-Datei",
    "Product.NoPhoto": ({ sku }) => `Von ${sku} gibt es kein Foto`,
    "Order.Empty": "Eine Bestellung braucht mindestens einen Artikel",
    "Order.NotFound": ({ id }) => `Es gibt keine Bestellung mit der ID ${id}`,
    "Order.AlreadyCancelled": "Die Bestellung ist bereits storniert",
    "Payment.BadCard": "Die Kartennummer ist ungültig",
    "Payment.InsufficientFunds": "Die Karte ist nicht gedeckt",
    "Payment.GatewayDown": "Zahlungen sind gerade nicht möglich",
    "Database.Unavailable": "Der Shop ist gerade nicht erreichbar",
    "Database.CommitUnknown": "Es ist unklar, ob die Änderung gespeichert wurde",
    "Database.InvalidValue": "Eine Angabe kann nicht gespeichert werden",
  },
};

/** The adapter and the OpenAPI document share these, so the docs show what is sent. */
export const httpOptions: HttpOptions = {
  translations,
  mapThrown: databaseErrors,
  requestId: true,
  mappers: [mapperFor(PaymentErrors.GatewayDown, { headers: { "Retry-After": 30 } })],
};
