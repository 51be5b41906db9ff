import { JsonTextSink } from '../data/json-text.js'
import type { Span } from '../syntax/text.js'

/** JSON text that knows where each member of its root stands, with the line break before it and without the comma. */
export class JsonWithMembers extends JsonTextSink {
  readonly members = new Map<string, Span>()
  private level = 0
  private member: { name: string; start: number } | undefined

  override startObject(): void {
    this.level++
    super.startObject()
  }

  override key(name: string): void {
    if (this.level === 1) {
      const comma = this.member ? 1 : 0
      this.endMember()
      this.member = { name, start: this.text.length + comma }
    }
    super.key(name)
  }

  override endObject(): void {
    if (--this.level === 0) this.endMember()
    super.endObject()
  }

  override startArray(): void {
    this.level++
    super.startArray()
  }

  override endArray(): void {
    this.level--
    super.endArray()
  }

  private endMember(): void {
    if (this.member) this.members.set(this.member.name, { start: this.member.start, end: this.text.length })
  }
}
