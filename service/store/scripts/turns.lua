-- Sharing the threads out among callers. A thread that comes free goes to the caller who holds the
-- fewest. A divided run frees its threads every half second, but an undivided one keeps its thread
-- to the end, unless that is recalled.
-- luacheck: read globals redis
local lines = require('lines')
local records = require('records')
local key = records.key
local turns = {}

-- A lease is recalled only for a ticket that has waited this many milliseconds, and this part of
-- the time that the recall throws away.
local LEAST_WAIT, WAIT_PER_LOSS = 1000, 0.1

-- The leases of each caller, apart from those of the reserves.
local function holdings()
  local held = {}
  for _, id in ipairs(redis.call('ZRANGE', key('leases'), 0, -1)) do
    local lease = records.load('lease', id)
    if lease and lease.owner and not lease.brief then
      held[lease.owner] = held[lease.owner] or {}
      table.insert(held[lease.owner], lease)
    end
  end
  return held
end

-- The waiting caller who holds the fewest threads, if long work waits and others hold more.
function turns.poorest()
  local waiting, several = lines.callers('bulk'), false
  if #waiting == 0 then return nil end
  for _, owner in ipairs(lines.callers('fresh')) do table.insert(waiting, owner) end
  for _, owner in ipairs(waiting) do several = several or owner ~= waiting[1] end
  if not several then return nil end
  local held, poorest, fewest, most = holdings(), nil, math.huge, 0
  for _, owner in ipairs(waiting) do
    local count = #(held[owner] or {})
    if count < fewest then poorest, fewest = owner, count end
    most = math.max(most, count)
  end
  return fewest < most and poorest or nil
end

-- The youngest of some leases that is of an undivided run, with the run.
local function youngest_undivided(leases)
  table.sort(leases, function(a, b) return a.since > b.since end)
  for _, lease in ipairs(leases) do
    local run = records.load('run', lease.run)
    if run and run.state == 'active' and not run.size then return lease, run end
  end
end

-- A lease to recall, with its run: its caller holds at least two more than one who waits.
function turns.overdue()
  local waiting = lines.callers('bulk')
  if #waiting == 0 then return nil end
  local held, richest = holdings(), {}
  for _, leases in pairs(held) do
    if #leases > #richest then richest = leases end
  end
  local lease, run = youngest_undivided(richest)
  for _, owner in ipairs(lease and waiting or {}) do
    local ticket, wanted = lines.at('bulk', owner, 0)
    if #(held[owner] or {}) + 2 <= #richest and wanted and wanted.tickets[ticket] and
       (wanted.engine == run.engine or not wanted.size) and
       lines.age(ticket) >= math.max(LEAST_WAIT, (records.now - lease.since) * WAIT_PER_LOSS) then
      return lease, run
    end
  end
end

return turns
