import { alike } from "./json-value.ts";
import { commonType, isBlank, isTruthy, isUnset, type Term, type Value } from "./term.ts";

/* A skipped comparison leaves an outcome open unless the rest decides it. */

function junction(terms: readonly Term[], decisive: boolean): Term {
  return {
    type: "boolean",
    evaluate(scope) {
      let isOpen = false;
      for (const term of terms) {
        const value = term.evaluate(scope);
        if (value === undefined) isOpen = true;
        else if (isTruthy(value) === decisive) return decisive;
      }
      return isOpen ? undefined : !decisive;
    },
  };
}

export function every(terms: readonly Term[]): Term {
  return junction(terms, false);
}

export function some(terms: readonly Term[]): Term {
  return junction(terms, true);
}

export function negate(term: Term): Term {
  return {
    type: "boolean",
    evaluate(scope) {
      const value = term.evaluate(scope);
      return value === undefined ? undefined : !isTruthy(value);
    },
  };
}

export function blank(term: Term): Term {
  return { type: "boolean", evaluate: (scope) => isBlank(term.evaluate(scope)) };
}

export function choose(test: Term, ...outcomes: [then: Term, otherwise: Term]): Term {
  const [then, otherwise] = alike(outcomes) as [Term, Term];
  return {
    type: commonType([then, otherwise], "the condition"),
    evaluate(scope) {
      const value = test.evaluate(scope);
      return value === undefined ? undefined : (isTruthy(value) ? then : otherwise).evaluate(scope);
    },
  };
}

/** The first value that is accepted, or else the last. */
function first(given: readonly Term[], accepts: (value: Value) => boolean, where: string): Term {
  const terms = alike(given);
  return {
    type: commonType(terms, where),
    evaluate(scope) {
      let value: Value = null;
      for (const term of terms) {
        value = term.evaluate(scope);
        if (accepts(value)) break;
      }
      return value;
    },
  };
}

export function coalesce(terms: readonly Term[]): Term {
  return first(terms, (value) => !isUnset(value), "the choice");
}

/** Between two texts or two numbers, `||` picks one of them, as it does in JavaScript. */
export function either(left: Term, right: Term): Term {
  const [one, other] = alike([left, right]) as [Term, Term];
  const isChoice = one.type === other.type && one.type !== "boolean";
  return isChoice ? first([left, right], isTruthy, "`||`") : some([left, right]);
}
