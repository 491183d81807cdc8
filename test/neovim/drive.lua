-- Works as a user would, after the documented set-up, and writes what it saw to report.json.
local report = {}

local function lines(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

local function until_(what, read)
  local value
  assert(vim.wait(30000, function() value = read() return value and true or false end, 20), "Never saw " .. what)
  return value
end

local function change(what, act)
  local before = lines()
  act()
  until_(what, function() return lines() ~= before end)
  return lines()
end

local function drive()
  vim.cmd("set hidden expandtab shiftwidth=2")
  vim.cmd("edit page.ts")
  local found = until_("a diagnostic", function() return vim.diagnostic.get(0)[1] end)
  report.underlined = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)

  report.formatted = change("formatting", function() vim.cmd("GqlensFormat") end)

  vim.fn.search("books")
  vim.lsp.buf.hover()
  local popup = until_("a hover", function() return vim.api.nvim_list_wins()[2] end)
  report.hover = lines(vim.api.nvim_win_get_buf(popup))
  vim.api.nvim_win_close(popup, true)

  vim.fn.search("Bits")
  report.renamed = change("a rename", function() vim.lsp.buf.rename("Parts") end)

  -- Neovim holds back the changes to a buffer that is not the current one for a moment.
  vim.fn.search("Parts")
  until_("the renamed fragment", function()
    local answers = vim.lsp.buf_request_sync(0, "textDocument/definition", vim.lsp.util.make_position_params())
    return answers and answers[1].result
  end)
  vim.lsp.buf.definition()
  until_("the definition", function() return vim.fn.expand("%:t") == "bits.graphql" end)
  local format = vim.lsp.buf.format or vim.lsp.buf.formatting
  report.definition = change("Format Document", function() format() end)

  vim.lsp.codelens.refresh()
  report.lenses = until_("the lenses", function()
    local titles = vim.tbl_map(function(lens) return lens.command and lens.command.title or "" end, vim.lsp.codelens.get(0))
    return #titles > 0 and not vim.tbl_contains(titles, "") and titles
  end)
  report.servers = #vim.lsp.get_active_clients()
end

local ok, problem = pcall(drive)
if not ok then report.problem = problem .. "\n" .. vim.fn.execute("messages") end
vim.fn.writefile({ vim.fn.json_encode(report) }, "report.json")
vim.cmd("qall!")
