-- What happens by the clock. Every gateway and worker sweeps a few times a second.
-- luacheck: read globals redis
local buffer = require('buffer')
local builds = require('builds')
local leases = require('leases')
local lifecycle = require('lifecycle')
local pieces = require('pieces')
local queue = require('queue')
local quotas = require('quotas')
local records = require('records')
local turns = require('turns')
local key = records.key
local upkeep = {}

local BATCH = 200 -- Of each kind in one sweep, so that Redis is never held up for long.
local BUDGET_SHARE = 0.4 -- Of maxmemory, for chunks.
local PAUSED_IDLE, EVICT_IDLE, TEND_EVERY = 2000, 5000, 500 -- Milliseconds.

local function take_back_leases(events)
  for lease in records.due('leases', 'lease', BATCH) do
    local run = records.load('run', lease.run)
    leases.close(lease, run)
    if run and run.state == 'active' then
      table.insert(events, {'lease expired', run.job})
      pieces.retry(run, lease.piece, lease.attempts, 'WORKER_LOST', 'its worker stopped answering')
    end
  end
end

local function enforce_deadlines(events)
  for job in records.due('deadlines', 'job', BATCH) do
    local late = job.deadline <= records.now
    table.insert(events, {late and 'deadline passed' or 'job abandoned', job.id})
    lifecycle.end_job(job, late and
        {lifecycle.DEADLINE_EXCEEDED, 'DEADLINE_EXCEEDED', 'the job did not end by its deadline'} or
        {lifecycle.CANCELLED, 'ABANDONED', "the job's caller went away and did not return"})
  end
end

local function delete_jobs(index, age)
  local count = 0
  for job in records.due(index, 'job', BATCH, age) do
    lifecycle.delete_job(job)
    count = count + 1
  end
  return count == BATCH
end

local function stored_bytes()
  return tonumber(redis.call('HGET', key('usage'), 'bytes')) or 0
end

-- Sets the budget for chunks from Redis's own limit, and tells whether Redis is nearly full.
local function measure()
  local most, used = quotas.memory()
  local budget = most > 0 and math.floor(most * BUDGET_SHARE) or buffer.DEFAULT_BUDGET
  local crowded = most > 0 and used > most * quotas.CROWDED_SHARE and 1 or 0
  local known = redis.call('HMGET', key('usage'), 'budget', 'crowded')
  if tonumber(known[1]) ~= budget or tonumber(known[2]) ~= crowded then
    redis.call('HSET', key('usage'), 'budget', budget, 'crowded', crowded)
  end
  return budget, crowded == 1
end

local function evict_results(target, events)
  if stored_bytes() <= target then return end
  for run in records.due('evictable', 'run', BATCH, EVICT_IDLE) do
    if run.state == 'done' or run.paused then
      table.insert(events, {'result evicted', run.job})
      lifecycle.evict(run)
      if stored_bytes() <= target then return end
    end
  end
end

-- A run that paused for want of memory may go on without a reader once there is some.
local function resume_runs()
  for run in records.due('paused', 'run', BATCH, PAUSED_IDLE) do
    queue.offer(run)
    records.save('run', run)
  end
end

-- Gives the newest build the runs that wait for a reader or a worker. A gateway of release 1.0.0
-- would begin to deliver them.
local function renew_runs()
  local ids = redis.call('ZRANGE', key('paused'), 0, BATCH - 1)
  for _, entry in ipairs(redis.call('XRANGE', key('queue', 'bulk'), '-', '+', 'COUNT', BATCH)) do
    table.insert(ids, entry[2][2])
  end
  for _, id in ipairs(ids) do
    local run = records.load('run', id)
    if run then lifecycle.renew(run) end
  end
end

local function recall_a_lease(events)
  queue.sort('bulk')
  local lease, run = turns.overdue()
  if not lease then return end
  table.insert(events, {'lease recalled', run.job})
  leases.close(lease, run)
  run.long = true
  pieces.hand_back(run, lease.piece)
end

-- Whether it is time for what one process does for the whole pool, and only while there is work.
local function is_time_to_tend()
  return redis.call('EXISTS', key('leases'), key('paused'), key('callers', 'bulk')) > 0 and
         redis.call('SET', key('tended'), 1, 'NX', 'PX', TEND_EVERY)
end

-- Returns what happened, as {event, job id}; whether more is due; and the store's sizes. A worker
-- names its build.
function upkeep.sweep(build)
  local events = {}
  if build ~= '' and builds.sign_in(build) or is_time_to_tend() then
    renew_runs()
    recall_a_lease(events)
  end
  take_back_leases(events)
  enforce_deadlines(events)
  local more = delete_jobs('expiries')
  local budget, crowded = measure()
  evict_results(crowded and budget / 4 or budget * 3 / 4, events)
  if crowded then delete_jobs('delivered', lifecycle.DELIVERED_IDLE) end
  resume_runs()
  return {
    events, (more or #events >= BATCH) and 1 or 0,
    redis.call('ZCARD', key('deadlines')), redis.call('ZCARD', key('leases')),
    queue.length(), stored_bytes(),
  }
end

-- A write for replicas to confirm.
function upkeep.probe()
  redis.call('SET', key('probe'), 1, 'PX', 1000)
end

return upkeep
