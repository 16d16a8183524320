import { isStorableText } from "@plinth/types";
import Big from "big.js";
import type jsep from "jsep";
import { Mistake } from "../mistake.ts";
import { compileArithmetic } from "./arithmetic.ts";
import { compileComparison } from "./comparison.ts";
import { bounded } from "./decimal.ts";
import { compileCall } from "./functions.ts";
import type { Inputs } from "./inputs.ts";
import { choose, coalesce, either, every, negate } from "./logic.ts";
import { parseExpression, type Syntax } from "./parse.ts";
import { constant, type Mode, type Term } from "./term.ts";

function literal({ value, raw }: jsep.Literal): Term {
  // From its digits, since the parser's float may already be rounded.
  if (typeof value === "number") return constant("number", bounded(new Big(raw)));
  if (typeof value === "boolean") return constant("boolean", value);
  if (typeof value !== "string") return constant("null", null);
  if (!isStorableText(value))
    throw new Mistake("a text in the expression holds a character that cannot be stored");
  return { ...constant("text", value), literal: value };
}

function propertyOf({ computed, property }: jsep.MemberExpression): string {
  const name = computed ? property.value : property.name;
  if (typeof name !== "string")
    throw new Mistake("square brackets take only a field's name, in quotes");
  return name;
}

/** The names in `account.owner.name`, or nothing if the node is not such a chain. */
function namesIn(expression: jsep.Expression): string[] | undefined {
  const node = expression as Syntax;
  if (node.type === "ThisExpression") return [];
  if (node.type === "Identifier") return [node.name];
  if (node.type !== "MemberExpression") return undefined;
  const names = namesIn(node.object);
  return names && [...names, propertyOf(node)];
}

/** Turns syntax into closures, checking names and types on the way. No JavaScript is ever run. */
class Compiler {
  readonly #inputs: Inputs;
  readonly #mode: Mode;

  constructor(inputs: Inputs, mode: Mode) {
    this.#inputs = inputs;
    this.#mode = mode;
  }

  compile(expression: jsep.Expression): Term {
    const node = expression as Syntax;
    switch (node.type) {
      case "Literal":
        return literal(node);
      case "Identifier":
        return this.#inputs.term([node.name]);
      case "MemberExpression":
        return this.#member(node);
      case "CallExpression":
        return this.#call(node);
      case "UnaryExpression":
        return this.#unary(node.operator, this.compile(node.argument));
      case "BinaryExpression":
        return this.#binary(node.operator, this.compile(node.left), this.compile(node.right));
      case "ConditionalExpression":
        return choose(
          this.compile(node.test),
          this.compile(node.consequent),
          this.compile(node.alternate),
        );
      case "ArrayExpression":
        return this.#list(node);
      default:
        throw new Mistake(
          "this must be one expression; join conditions with && or ||, and texts with +",
        );
    }
  }

  #member(node: jsep.MemberExpression): Term {
    const names = namesIn(node);
    if (propertyOf(node) === "length" && !(names && this.#inputs.hasField(names))) {
      return this.#apply(".length", [this.compile(node.object)]);
    }
    if (!names)
      throw new Mistake(`only a lookup has fields, so \`.${propertyOf(node)}\` cannot stand here`);
    return this.#inputs.term(names);
  }

  #call(node: jsep.CallExpression): Term {
    const callee = node.callee as Syntax;
    if (callee.type !== "Identifier" && callee.type !== "MemberExpression")
      throw new Mistake("only a named function can be called");
    const args = node.arguments.map((arg) => this.compile(arg));
    if (callee.type === "Identifier") return this.#apply(callee.name, args);
    if (callee.object.name === "Math") return this.#apply(`Math.${propertyOf(callee)}`, args);
    return this.#apply(`.${propertyOf(callee)}`, [this.compile(callee.object), ...args]);
  }

  #apply(name: string, args: readonly Term[]): Term {
    return compileCall({ name, args, inputs: this.#inputs, mode: this.#mode });
  }

  #unary(operator: string, operand: Term): Term {
    if (operator === "!") return negate(operand);
    if (operator !== "-" && operator !== "+")
      throw new Mistake(`there is no operator \`${operator}\``);
    const sign = constant("number", new Big(operator === "-" ? -1 : 1));
    return compileArithmetic("*", sign, operand, this.#inputs);
  }

  #binary(operator: string, left: Term, right: Term): Term {
    if (operator === "&&") return every([left, right]);
    if (operator === "||") return either(left, right);
    if (operator === "??") return coalesce([left, right]);
    return (
      compileComparison(operator, left, right, this.#inputs, this.#mode) ??
      compileArithmetic(operator, left, right, this.#inputs)
    );
  }

  #list({ elements }: jsep.ArrayExpression): Term {
    const texts = elements.map((element) => (element ? this.compile(element).literal : undefined));
    if (!texts.every((text) => text !== undefined))
      throw new Mistake("a list in an expression holds only texts in quotes");
    return constant("list", texts);
  }
}

/** Throws a `Mistake` for what cannot work, and notes in `inputs` what the expression reads. */
export function compileExpression(source: string, inputs: Inputs, mode: Mode): Term {
  return new Compiler(inputs, mode).compile(parseExpression(source));
}
