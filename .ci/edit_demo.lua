-- Takes a user's steps in the demo, through Neovim's own commands. It exits with 1 at the first that fails.
local PATIENCE = 60000

local function finding(rule)
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
    local code = diagnostic.code or diagnostic.user_data.lsp.code
    if code == rule then
      return diagnostic
    end
  end
end

local function await(what, holds)
  assert(vim.wait(PATIENCE, function() return holds() and true or false end, 20), "waited in vain for " .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function choose(title, diagnostic)
  local before = text()
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then
        return on_choice(item)
      end
    end
  end
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  vim.lsp.buf.code_action()
  await("the edit of " .. title, function() return text() ~= before end)
end

local function steps()
  vim.cmd("edit src/main/scala/parcels/Delays.scala")
  await("prefer-tree-reduce", function() return finding("prefer-tree-reduce") end)
  choose("treeReduce", finding("prefer-tree-reduce"))
  assert(text():find("      .treeReduce((a, b)", 1, true), text())
  await("prefer-tree-reduce to go", function() return not finding("prefer-tree-reduce") end)
  assert(finding("unbounded-lookup"), "the other findings are gone too")

  vim.cmd("set hidden | edit src/main/scala/parcels/Claims.scala")
  await("datetime-pattern", function() return finding("datetime-pattern") end)
  local plain = finding("datetime-pattern")
  local comment = "/* 📦 é */ "
  vim.api.nvim_buf_set_text(0, plain.lnum, 6, plain.lnum, 6, { comment })
  await("the finding to move past the emoji", function()
    local moved = finding("datetime-pattern")
    return moved and moved.col == plain.col + #comment
  end)
  choose("yyyy", finding("datetime-pattern"))
  assert(text():find(comment .. '.withColumn("month", date_format(col("filed"), "yyyy-MM"))', 1, true), text())
  await("datetime-pattern to go", function() return not finding("datetime-pattern") end)

  local union = finding("union-column-order")
  vim.api.nvim_win_set_cursor(0, { union.lnum + 1, union.col })
  local answers = vim.lsp.buf_request_sync(0, "textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16"), PATIENCE)
  local hover = select(2, next(answers)).result.contents.value
  assert(hover:find("Columns: parcel, depot, filed, settled", 1, true), hover)

  choose("Suppress null-comparison", finding("null-comparison"))
  await("null-comparison to be suppressed", function() return not finding("null-comparison") end)
  assert(text():find('    // firebreak:ignore null-comparison\n    val open = spark.sql("""', 1, true), text())
end

local passed, failure = pcall(steps)
io.stdout:write(passed and "all steps passed\n" or tostring(failure) .. "\n")
vim.cmd(passed and "qall!" or "cquit")
