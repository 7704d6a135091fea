-- What a gateway asks about jobs. A refusal is a reason, as a string; a missing job is nil.
-- luacheck: read globals redis
local builds = require('builds')
local lifecycle = require('lifecycle')
local queue = require('queue')
local quotas = require('quotas')
local records = require('records')
local key = records.key
local jobs = {}

local QUEUED, RUNNING, SUCCEEDED, FAILED, CANCELLED = 1, 2, 3, 4, 5 -- As JobState.
local READER_MISSED = 1000 -- Milliseconds.
local TRIED_FOR_ROOM = 32

local function state_of(job, run)
  if job.failure then return job.failure[1] == lifecycle.CANCELLED and CANCELLED or FAILED end
  return job.ended and SUCCEEDED or run.started and RUNNING or QUEUED
end

-- The job as job_store.cc reads it.
function jobs.view(job, run)
  run = run or records.load('run', job.run) or {id = '', version = 0, progress = {0, 0, 0}}
  local waiting = not job.ended and (run.paused or run.held or run.state == 'evicted') and
                  records.now - run.read > READER_MISSED
  return {
    job.id, state_of(job, run), job.operation, job.label, run.progress, job.failure or {},
    job.shared and 1 or 0, waiting and 1 or 0,
    job.created, job.deadline, job.ended or 0, job.ended and job.ended + job.retention or 0,
    run.id, run.version,
  }
end

-- A caller's delivered jobs give way to its new ones.
local function is_over_quota(owner)
  if not quotas.has_too_many_bytes(owner) then return false end
  quotas.recount(owner)
  for _, id in ipairs(redis.call('ZRANDMEMBER', key('owner', owner), TRIED_FOR_ROOM)) do
    local delivered = tonumber(redis.call('ZSCORE', key('delivered'), id))
    if delivered and records.now - delivered > lifecycle.DELIVERED_IDLE then jobs.delete(id) end
  end
  return quotas.has_too_many_bytes(owner)
end

-- The letters of `flags` are: f if Redis is full; q if there are other callers, and so quotas; r if
-- replicas are still to confirm the job; u if the computation is still to be validated.
function jobs.submit(id, request, owner, digest, version, operation, label, timeout, retention,
                     buffer, most_jobs, flags, computation)
  local function flag(letter) return string.find(flags, letter) and true or nil end
  local known = records.load('job', request ~= '' and redis.call('GET', key('request', request))
                                    or id)
  -- Release 1.0.0 took the digest of every request after validating it, and counted no bytes.
  if known and known.digest ~= digest then
    return flag('u') and not known.bytes and 'VALIDATE_FIRST' or 'REQUEST_ID_REUSED'
  end
  if known then
    records.save('job', known) -- WAIT vouches only for what its own connection has written.
    return jobs.view(known)
  end
  if flag('f') then return 'STORE_FULL' end
  if flag('q') and is_over_quota(owner) then return 'STORE_QUOTA' end
  local share = version .. ':' .. digest
  local run = records.load('run', redis.call('GET', key('shared', share)))
  if run and builds.successor(run) then run = nil end -- An upgrade may have mended its answer.
  local cached = run and run.state == 'done'
  if not cached then
    local unfinished, most = redis.call('ZCARD', key('deadlines')), tonumber(most_jobs)
    if unfinished >= most then return 'QUEUE_FULL' end
    if flag('q') and quotas.has_too_many_jobs(owner, unfinished, most) then return 'QUEUE_QUOTA' end
  end

  local job = {
    id = id, request = request, owner = owner, digest = digest, operation = operation,
    label = label, created = records.now, deadline = records.now + timeout,
    retention = tonumber(retention), buffer = tonumber(buffer), shared = run ~= nil,
    unchecked = flag('u'), unconfirmed = flag('r'),
  }
  quotas.charge(job, computation)
  if not run then
    run = lifecycle.new_run(id, job, 0)
    run.share = share
    redis.call('MSET', key('computation', run.id), computation, key('shared', share), run.id)
    queue.offer(run)
    records.save('run', run)
  end
  lifecycle.attach(job, run)
  if request ~= '' then redis.call('SET', key('request', request), id) end
  redis.call('ZADD', key('owner', owner), records.microseconds, id)
  if cached then
    lifecycle.end_job(job)
  else
    redis.call('ZADD', key('deadlines'), job.deadline, id)
    records.save('job', job)
  end
  return jobs.view(job, run)
end

-- Ends a submission that waited for replicas, and returns whether the job counts as accepted. One
-- that was confirmed before still does. One that this submission made, as `made`, is deleted if it
-- does not.
function jobs.settle(id, made, confirmed)
  local job = records.load('job', id)
  if not job or not job.unconfirmed then return job and 1 or 0 end
  if confirmed == '1' then
    job.unconfirmed = nil
    records.save('job', job)
  elseif id == made then
    lifecycle.delete_job(job)
  end
  return tonumber(confirmed)
end

function jobs.get(id)
  local job = records.load('job', id)
  return job and jobs.view(job)
end

-- Returns the mark before which the next page begins, or '', and the jobs.
function jobs.list(owner, before, count)
  local found = redis.call('ZREVRANGEBYSCORE', key('owner', owner),
                           before == '' and '+inf' or '(' .. before, '-inf',
                           'WITHSCORES', 'LIMIT', 0, count + 1)
  local page = {}
  for i = 1, math.min(#found / 2, tonumber(count)) do page[i] = jobs.get(found[2 * i - 1]) end
  return {#found > 2 * count and found[2 * count] or '', page}
end

function jobs.cancel(id)
  local job = records.load('job', id)
  if not job then return nil end
  lifecycle.end_job(job, {lifecycle.CANCELLED, 'CANCELLED', 'the job was cancelled'})
  return jobs.view(job)
end

function jobs.delete(id)
  local job = records.load('job', id)
  if job then lifecycle.delete_job(job) end
  return job and 1
end

-- Brings a job's deadline forward because its caller has gone. Reading puts it back.
function jobs.leave(id, grace)
  local job = records.load('job', id)
  if not job or job.ended or records.now + grace >= job.deadline then return end
  job.left = true
  redis.call('ZADD', key('deadlines'), records.now + grace, id)
  records.save('job', job)
end

return jobs
