/** An edit that would change more than was asked for, or that the format cannot hold. */
export class EditRefused extends Error {
  override readonly name = 'EditRefused'
}
