// Drives VS Code in Chromium as a user would. Every step waits for what it needs to see, never for a time.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { findProgram } from '../../../scripts/find-program.js'

const PATIENCE = 90_000

const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-lcd-text',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
]

/** Nothing here may change how editing behaves: a test that needs such a setting has found a fault that users have. */
export const testSettings = {
  'editor.cursorBlinking': 'solid',
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
}

/** The editor draws spaces as no-break spaces. */
function plain(text) {
  return text.replaceAll('\u00a0', ' ').replaceAll('\u200c', '')
}

/** Repeats a gesture that VS Code ignores until it is ready, such as asking for a hover before a provider exists. */
async function repeatUntilVisible(gesture, locator) {
  const deadline = Date.now() + PATIENCE
  for (let timeout = 2000; ; timeout *= 1.5) {
    await gesture()
    try {
      return await locator.waitFor({ timeout })
    } catch (error) {
      if (Date.now() > deadline) throw error
    }
  }
}

export class Workbench {
  /** What VS Code logged as an error, which includes its error notifications. */
  errors = new Set()

  /** `view` holds Playwright's options for the window. The rest describes what serves `url`, which `stop` ends. */
  static async open({ url, view, ...server }) {
    const workbench = Object.assign(new Workbench(), server)
    try {
      const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome')
      if (!executablePath) throw new Error('The real-editor tests need chromium on the PATH.')
      workbench.browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS })
      const page = (workbench.page = await workbench.browser.newPage({
        viewport: { width: 1400, height: 900 },
        permissions: ['clipboard-read', 'clipboard-write'],
        ...view,
      }))
      page.setDefaultTimeout(PATIENCE)
      page.on('console', (message) => message.type() === 'error' && workbench.errors.add(message.text()))
      await page.goto(url)
      // Format-on-save is registered in this last phase, and an earlier save silently skips it.
      await page.waitForFunction(
        () => performance.getEntriesByName('code/didCreateWorkbenchContributions/3').length > 0,
      )
      return workbench
    } catch (error) {
      await workbench.close()
      throw error
    }
  }

  async close() {
    await this.browser?.close()
    await this.stop()
  }

  /** The text editor of the active group. */
  get editor() {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor')
  }

  get statusBar() {
    return this.page.locator('.part.statusbar')
  }

  get dialog() {
    return this.page.locator('.monaco-dialog-box')
  }

  /** The page inside the one webview that is open. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame')
  }

  read(name) {
    return readFileSync(join(this.folder, name), 'utf8')
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key)
  }

  async open(name) {
    const entry = this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true })
    // A banner that closes or a file that appears moves the entries, and the click then opens another one.
    await repeatUntilVisible(() => entry.dblclick(), this.editor.and(this.page.locator(`[data-uri$="/${name}"]`)))
    await this.focusEditor()
  }

  async focusEditor() {
    await this.editor.locator('.native-edit-context, textarea.inputarea').first().focus()
    await this.editor.and(this.page.locator('.focused')).waitFor()
  }

  /** Chooses from the list that is open at the top of the window. */
  async pick(label, typed = label) {
    const widget = this.page.locator('.quick-input-widget')
    const row = widget.locator('.monaco-list-row').filter({ has: this.page.getByText(label, { exact: true }) })
    await repeatUntilVisible(() => widget.locator('.quick-input-box input').fill(typed), row.first())
    await row.first().click()
  }

  /** Runs a command from the palette. With `prompt`, waits for the list that the command opens. */
  async run(command, prompt) {
    const input = this.page.locator('.quick-input-box input')
    await repeatUntilVisible(() => this.press('F1'), input)
    await this.pick(command, `>${command}`)
    if (prompt) await this.page.getByPlaceholder(prompt).waitFor()
  }

  async goTo(line, column) {
    await this.focusEditor()
    await this.press('Control+g')
    await this.page.locator('.quick-input-box input').fill(`:${line}:${column}`)
    await this.page.locator('.quick-input-widget').getByText(`line ${line}`).first().waitFor()
    await this.press('Enter')
    await this.statusBar.getByText(`Ln ${line}, Col`).waitFor()
  }

  /** Presses a key for each character, so VS Code suggests, indents and closes brackets as it does for a user. */
  async type(text) {
    await this.page.keyboard.type(text)
  }

  async paste(text) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text)
    await this.press('Control+v')
  }

  /** Inserts text at the end of the document, all at once. */
  async append(text) {
    await this.focusEditor()
    await this.press('Control+End')
    await this.page.keyboard.insertText(text)
  }

  /** The text of the hover at the cursor, once it holds `expected`. */
  async hover(expected) {
    const hover = this.editor.locator('.monaco-hover').filter({ hasText: expected })
    await repeatUntilVisible(() => this.press('Escape', 'Control+k', 'Control+i'), hover)
    return plain(await hover.innerText())
  }

  /** Opens the quick fixes, once the first of them has that title. */
  async offeredFix(title) {
    const action = this.page.locator('.action-widget .monaco-list-row.focused').filter({ hasText: title })
    await repeatUntilVisible(() => this.press('Escape', 'Control+.'), action)
  }

  async quickFix(title) {
    await this.offeredFix(title)
    await this.press('Enter')
  }

  /** The lines in view, without inlay hints. */
  async text(editor = this.editor) {
    // One step in the page, since the editor replaces its lines as it draws.
    const lines = await editor.evaluateAll((editors) =>
      editors
        .flatMap((element) => [...element.querySelectorAll('.view-lines > .view-line')])
        .sort((left, right) => left.offsetTop - right.offsetTop)
        .map((line) =>
          [...line.querySelectorAll('span > span:not([class*="dyn-rule"])')].map((span) => span.textContent).join(''),
        ),
    )
    return lines.map((line) => plain(line).trimEnd()).join('\n')
  }

  caret() {
    return this.editor.locator('.cursors-layer .cursor').first().boundingBox()
  }

  /** Where on screen the first `word` starts, in the lines of the editor or of a widget. */
  leftOf(word, lines = this.editor.locator('.view-lines').first()) {
    return lines.evaluate((element, wanted) => {
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
      const characters = []
      while (walker.nextNode()) {
        const node = walker.currentNode
        for (let index = 0; index < node.length; index++) characters.push([node, index])
      }
      const at = characters
        .map(([node, index]) => node.data[index])
        .join('')
        .indexOf(wanted)
      if (at < 0) return NaN
      const [node, index] = characters[at]
      const range = new Range()
      range.setStart(node, index)
      range.setEnd(node, index + 1)
      return range.getBoundingClientRect().left
    }, word)
  }

  colourOf(word) {
    const token = this.editor.locator('.view-lines > .view-line span[class^="mtk"]', { hasText: word })
    return token.first().evaluate((span) => getComputedStyle(span).color)
  }

  async lenses() {
    return (await this.editor.locator('.codelens-decoration').allInnerTexts()).map(plain)
  }

  async language() {
    return (await this.statusBar.locator('[id="status.editor.mode"]').innerText()).trim()
  }

  /** Leaves no editor, list, dialog or notification for the next test. */
  async reset() {
    await this.press('Escape', 'Escape')
    const tabs = this.page.locator('.tabs-container .tab')
    for (let count = await tabs.count(); count > 0; count--) {
      await this.run('View: Revert and Close Editor')
      await tabs.nth(count - 1).waitFor({ state: 'detached' })
    }
  }
}
