-- Run by neovim.test.js with a file open. Writes what Neovim saw to result.json.
local function run()
  local buffer = vim.api.nvim_get_current_buf()
  local patience = 90000
  local function ask(method, parameters)
    local _, answer = next(assert(vim.lsp.buf_request_sync(buffer, method, parameters, patience)))
    assert(not answer.error, vim.inspect(answer.error))
    return answer.result
  end
  local function diagnostics()
    return vim.diagnostic.get(buffer, { severity = vim.diagnostic.severity.ERROR })
  end
  local document = { uri = vim.uri_from_bufnr(buffer) }
  local seen = {}

  assert(vim.wait(patience, function() return #diagnostics() > 0 end), 'No diagnostics arrived.')
  local first = diagnostics()[1]
  seen.diagnostic = { line = first.lnum, column = first.col, code = first.code }

  vim.api.nvim_buf_set_lines(buffer, first.lnum, first.lnum + 1, true, {})
  assert(vim.wait(patience, function() return #diagnostics() == 0 end), 'The diagnostic stayed after its repair.')

  seen.hover = ask('textDocument/hover', { textDocument = document, position = { line = 2, character = 5 } }).contents
  -- A lens may come without its title, which is then resolved.
  local lens = ask('textDocument/codeLens', { textDocument = document })[1]
  seen.lens = (lens.command or ask('codeLens/resolve', lens).command).title

  local options = { tabSize = 8, insertSpaces = false }
  vim.lsp.util.apply_text_edits(ask('textDocument/formatting', { textDocument = document, options = options }), buffer, 'utf-16')
  vim.cmd('silent write')
  return seen
end

local succeeded, result = pcall(run)
vim.fn.writefile({ vim.fn.json_encode(succeeded and result or { failure = result }) }, 'result.json')
vim.cmd('quitall!')
