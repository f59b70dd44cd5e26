/** The names that have a legacy code, each at the index of its code (Web IDL §2.8.1). */
const CODED_NAMES = `- IndexSize - HierarchyRequest WrongDocument InvalidCharacter - NoModificationAllowed NotFound
NotSupported InUseAttribute InvalidState Syntax InvalidModification Namespace InvalidAccess - TypeMismatch Security
Network Abort URLMismatch QuotaExceeded Timeout InvalidNodeType DataClone`.split(/\s/);

export class DOMException extends Error {
  readonly #name: string;

  constructor(message = '', name = 'Error') {
    super(message);
    this.#name = `${name}`;
  }

  override get name(): string {
    return this.#name;
  }

  get code(): number {
    return Math.max(0, CODED_NAMES.indexOf(this.#name.replace(/Error$/, '')));
  }

  get [Symbol.toStringTag](): string {
    return 'DOMException';
  }
}
