-- Taking a thread from one caller for another. A divided run gives up its threads every half
-- second by itself, but an undivided one keeps its thread to the end.
-- luacheck: read globals redis
local leases = require('leases')
local lines = require('lines')
local pieces = require('pieces')
local queue = require('queue')
local records = require('records')
local key = records.key
local turns = {}

-- A lease is recalled only for a ticket that has waited this many milliseconds, and this part of
-- the time that the recall throws away.
local LEAST_WAIT, WAIT_PER_LOSS = 1000, 0.1

-- For each caller: how many leases it holds, and the youngest of an undivided run.
local function holdings()
  local count, youngest = {}, {}
  for _, id in ipairs(redis.call('ZRANGE', key('leases'), 0, -1)) do
    local lease = records.load('lease', id)
    local run = lease and records.load('run', lease.run)
    if run and run.state == 'active' and lease.since and not lease.brief then
      local owner = records.owner_of(run)
      count[owner] = (count[owner] or 0) + 1
      if not run.size and lease.since >= (youngest[owner] or lease).since then
        youngest[owner] = lease
      end
    end
  end
  return count, youngest
end

-- Recalls one lease, if its caller holds at least two more than one who waits.
function turns.even_out(events)
  queue.sort('bulk')
  local waiting = lines.callers('bulk')
  if #waiting == 0 then return end
  local count, youngest = holdings()
  local richest
  for owner in pairs(youngest) do
    if not richest or count[owner] > count[richest] then richest = owner end
  end
  if not richest then return end
  local lease = youngest[richest]
  local run = records.load('run', lease.run)
  for _, owner in ipairs(waiting) do
    local ticket, wanted = lines.at('bulk', owner, 0)
    if wanted and wanted.tickets[ticket] and (wanted.engine == run.engine or not wanted.size) and
       (count[owner] or 0) + 2 <= count[richest] and
       lines.age(ticket) >= math.max(LEAST_WAIT, (records.now - lease.since) * WAIT_PER_LOSS) then
      table.insert(events, {'lease recalled', run.job})
      leases.close(lease, run)
      run.long = true
      pieces.hand_back(run, lease.piece)
      return lines.put_first('bulk', owner)
    end
  end
end

return turns
