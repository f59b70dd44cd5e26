/** Words the warnings that the cascade gives about a drawn element. */
import type { SourceLocation, Warning } from '../base/warning.ts';
import { describeElement, type Element } from '../dom/node.ts';
import type { Problem } from './compute.ts';
import { describeDeclaration, locate } from './declaration.ts';

/** CSS from an attribute or from the user-agent sheet is placed at its element. */
export function placeAt(element: Element, { url, line }: SourceLocation, documentUrl: string): SourceLocation {
  const isInSheet = url !== undefined && line !== undefined;
  return {
    url: isInSheet ? url : documentUrl,
    line: isInSheet ? line : element.line || undefined,
    element: describeElement(element),
  };
}

export function problemWarning({ declaration, kind }: Problem): Warning {
  const { name, origin, line } = declaration;
  const what = describeDeclaration(declaration);
  const where = locate(origin, line);
  if (kind === 'substitution') {
    return {
      code: 'invalid-css',
      what,
      where,
      why: `With its variables filled in, the value is not valid for ${name}, so the property was unset.`,
    };
  }
  const why =
    kind === 'property'
      ? `The property ${name} is not supported, so it has no effect.`
      : `This value of ${name} is not supported, so the element may not look as it does in Chrome.`;
  return { code: 'unsupported-css', what, where, why };
}
