import { Result } from "resultant";
import type { PaymentGateway } from "../application/ports";
import { PaymentErrors } from "../domain/errors";
import type { Money } from "../domain/money";

/** The card decides what the simulator does. Any other is a bad card. */
export const CARDS = { good: "1111", noFunds: "2222", gatewayDown: "3333", downOnce: "4444" };

/** Stands in for a payment provider, in memory. */
export class PaymentSimulator implements PaymentGateway {
  /** What has been paid, by order. */
  readonly charges = new Map<string, Money>();
  /** How often each order's payment was tried. */
  readonly attempts = new Map<string, number>();

  async charge(orderId: string, card: string, amount: Money) {
    const attempt = (this.attempts.get(orderId) ?? 0) + 1;
    this.attempts.set(orderId, attempt);
    return Result.create(Object.values(CARDS).includes(card), PaymentErrors.BadCard.at("card"))
      .failIf(() => card === CARDS.noFunds, PaymentErrors.InsufficientFunds)
      .failIf(
        () => card === CARDS.gatewayDown || (card === CARDS.downOnce && attempt === 1),
        PaymentErrors.GatewayDown,
      )
      .tap(() => this.charges.set(orderId, amount));
  }

  async refund(orderId: string) {
    this.charges.delete(orderId);
    return Result.success();
  }
}
