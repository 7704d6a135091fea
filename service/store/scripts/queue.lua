-- Which piece of a run comes next, and the tickets that call workers to it.
--
-- A run starts in the queue 'fresh', which every worker keeps some time for, and moves to 'bulk'
-- once it has proved long. A divided run keeps one ticket more waiting than it has leases, so it
-- spreads over the pool by doubling, takes turns with others, and never floods the queue.
-- lines.lua decides whose ticket is next.
-- luacheck: read globals redis
local buffer = require('buffer')
local builds = require('builds')
local lines = require('lines')
local records = require('records')
local key = records.key
local queue = {}

local GREATEST_LEAD = 4096 -- In pieces, over the first that is unfinished.
local SORTED_AT_ONCE = 1000
local GUESSED_PIECE_BYTES = 2 ^ 20

-- The piece to hand out now, if any. After the pieces of a divided run comes one more, numbered
-- run.size, which writes what depends on them all.
local function next_piece(run)
  if run.state ~= 'active' then return nil end
  local piece = run.redo[1] or run.size and run.next
  if not piece or piece >= run.piece + GREATEST_LEAD then return nil end
  if run.size and piece >= run.size then
    return piece == run.size and run.piece == piece and piece or nil
  end
  local expected = (run.leases + 1) * (run.piece_bytes or GUESSED_PIECE_BYTES)
  return buffer.admits(run, piece, expected) and piece or nil
end

function queue.claim_piece(run)
  local piece = next_piece(run)
  if piece and not table.remove(run.redo, 1) then run.next = piece + 1 end
  return piece
end

function queue.return_piece(run, piece)
  table.insert(run.redo, piece)
  table.sort(run.redo)
end

local function set_paused(run, paused)
  if paused then
    redis.call('ZADD', key('paused'), records.now, run.id)
  elseif run.paused then
    redis.call('ZREM', key('paused'), run.id)
  end
  run.paused = paused
end

-- Workers of release 1.0.0 take any ticket whose first value is a run. They would neither validate
-- a request nor leave a run to its own build, so such a run's tickets begin otherwise. They throw
-- those out of the queue, but not out of the line.
local function add_ticket(run)
  local name = run.long and 'bulk' or 'fresh'
  local is_withheld = run.unchecked or run.engine and builds.signs_in(run.engine)
  local entry = is_withheld and {'lined', ''} or {'run', run.id}
  local ticket = name .. ' ' .. redis.call('XADD', key('queue', name), '*', unpack(entry))
  run.tickets[ticket] = true
  if is_withheld then lines.add(ticket, run) end
end

-- Queues as many tickets as the run can use.
function queue.offer(run)
  local waiting = 0
  for _ in pairs(run.tickets) do waiting = waiting + 1 end
  local left = #run.redo + (run.size and math.max(run.size - run.next, 1) or 0)
  local useful = math.min(run.leases + 1, left)
  if waiting < useful and next_piece(run) then
    for _ = waiting + 1, useful do add_ticket(run) end
    waiting = useful
  end
  set_paused(run, run.state == 'active' and waiting + run.leases == 0)
end

-- Removes a ticket for good, so that the length of a queue is the work that waits or is under way.
function queue.discard(ticket)
  local name, entry = string.match(ticket, '(%S+) (%S+)')
  redis.call('XACK', key('queue', name), 'workers', entry)
  redis.call('XDEL', key('queue', name), entry)
end

function queue.withdraw(run)
  for ticket in pairs(run.tickets) do
    queue.discard(ticket)
    lines.remove(ticket, run)
  end
  run.tickets = {}
  set_paused(run, false)
end

-- The tickets that are waiting or leased.
function queue.length()
  return redis.call('XLEN', key('queue', 'fresh')) + redis.call('XLEN', key('queue', 'bulk'))
end

function queue.has_waiting()
  local length = queue.length()
  return length > 0 and length > redis.call('ZCARD', key('leases'))
end

-- The tickets that have come since the last call, each with its run. The group 'sleepers' wakes one
-- idle worker for each ticket, and 'workers' is how those of release 1.0.0 take them.
local function arrivals(name)
  local stream = key('queue', name)
  local function read(call)
    return call('XREADGROUP', 'GROUP', 'sorters', 'pool', 'COUNT', SORTED_AT_ONCE, 'NOACK',
                'STREAMS', stream, '>')
  end
  local reply = read(redis.pcall)
  if reply and reply.err then
    for _, group in ipairs({'workers', 'sleepers', 'sorters'}) do
      redis.pcall('XGROUP', 'CREATE', stream, group, 0, 'MKSTREAM') -- It may exist.
    end
    reply = read(redis.call)
  end
  local found = {}
  for _, entry in ipairs(reply and reply[1] and reply[1][2] or {}) do
    local ticket = name .. ' ' .. entry[1]
    if entry[2][1] == 'run' then
      local run = records.load('run', entry[2][2])
      if not run then queue.discard(ticket) end
      if run and run.tickets[ticket] then table.insert(found, {ticket, run}) end
    end
  end
  return found
end

-- Puts new tickets in their lines.
function queue.sort(name, arrived)
  for _, pair in ipairs(arrived or arrivals(name)) do lines.add(unpack(pair)) end
end

-- As lines.serve, for each caller in turn. A ticket that is alone in the queue needs no line.
function queue.serve(name, newest_first, try)
  local arrived = arrivals(name)
  if #arrived == 1 and redis.call('EXISTS', key('callers', name)) == 0 then
    local verdict = try(unpack(arrived[1]))
    if verdict == 'taken' then return true end
    if verdict ~= 'left' then arrived = {} end
  end
  queue.sort(name, arrived)
  for _, owner in ipairs(lines.callers(name)) do
    if lines.serve(name, owner, newest_first, try) then return true end
  end
  return false
end

return queue
