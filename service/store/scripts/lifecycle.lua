-- How runs and jobs begin and end. A run lasts as long as some job refers to it.
-- luacheck: read globals redis
local buffer = require('buffer')
local builds = require('builds')
local queue = require('queue')
local quotas = require('quotas')
local records = require('records')
local key = records.key
local lifecycle = {}

-- gRPC's status codes.
lifecycle.CANCELLED, lifecycle.DEADLINE_EXCEEDED = 1, 4
lifecycle.ABORTED, lifecycle.INTERNAL = 10, 13

-- If room is short, a job may be deleted this many milliseconds after its result was delivered.
lifecycle.DELIVERED_IDLE = 30000

-- A run that will produce the result from `offset` on. The caller stores its computation.
function lifecycle.new_run(id, job, offset)
  local piece, index = buffer.position(offset)
  return {
    id = id, job = job.id, digest = job.digest, buffer = job.buffer, state = 'active', version = 0,
    owner = job.owner, unchecked = job.unchecked,
    piece = piece, next = piece + 1, redo = {piece}, written = {[piece] = index}, failures = {},
    finished = 0, tallied = 0, tally = {}, tickets = {}, leases = 0,
    bytes = 0, floor = offset, wanted = offset, read = records.now, announced = 0,
    progress = {0, 0, 0},
  }
end

function lifecycle.attach(job, run)
  job.run = run.id
  redis.call('SADD', key('jobs', run.id), job.id)
end

local function stop(run, state)
  run.state = state
  queue.withdraw(run)
  if state ~= 'done' then buffer.clear(run) end
  if run.size then redis.call('DEL', key('pieces', run.id)) end
end

-- Parts a job from its run. Whoever holds a lease on a run that goes learns so at the next report.
function lifecycle.detach(job)
  local run = records.load('run', job.run)
  job.run = nil
  if not run then return end
  redis.call('SREM', key('jobs', run.id), job.id)
  records.announce(run)
  if redis.call('EXISTS', key('jobs', run.id)) == 1 then return records.save('run', run) end
  stop(run, 'gone')
  redis.call('UNLINK', key('run', run.id), key('computation', run.id))
end

-- The one place where a job ends. `failure` is {code, reason, message}, or nil for success.
function lifecycle.end_job(job, failure)
  if job.ended then return end
  job.ended, job.failure = records.now, failure
  if failure then lifecycle.detach(job) end
  redis.call('ZREM', key('deadlines'), job.id)
  redis.call('ZADD', key('expiries'), job.ended + job.retention, job.id)
  records.save('job', job)
end

-- Ends a run and its jobs, and saves it if any job still refers to it.
function lifecycle.end_run(run, failure)
  stop(run, failure and 'failed' or 'done')
  run.failure = failure
  records.announce(run)
  records.save('run', run)
  for _, id in ipairs(redis.call('SMEMBERS', key('jobs', run.id))) do
    local job = records.load('job', id)
    if job then lifecycle.end_job(job, failure) end
  end
end

-- Whether a worker of `build` would continue what those of another have written.
function lifecycle.is_foreign(run, build)
  return run.engine and run.engine ~= build and (run.size or buffer.head(run) > 0)
end

-- Whether a reader may hold part of the result.
function lifecycle.was_read(run)
  return run.served or run.wanted > 0
end

-- Begins a run that has no leases again from nothing, for the workers of `build`, and returns it.
function lifecycle.restart(old, build)
  stop(old, 'gone')
  local run = lifecycle.new_run(old.id, {id = old.job, digest = old.digest, buffer = old.buffer,
                                         owner = old.owner, unchecked = old.unchecked}, 0)
  run.version, run.long, run.started = old.version, old.long, true
  run.engine, run.promised = build, true
  queue.offer(run)
  records.save('run', run)
  return run
end

-- Gives an idle run of an older build to the newest, while that is still possible: once its first
-- chunk has been read, only its own build can finish it. Returns the run.
function lifecycle.renew(run)
  local is_idle = run.state == 'active' and run.leases == 0 and not lifecycle.was_read(run)
  local build = is_idle and builds.successor(run)
  return build and lifecycle.is_foreign(run, build) and lifecycle.restart(run, build) or run
end

-- Frees the chunks of a run that nobody is working on. A reader has them computed again.
function lifecycle.evict(run)
  if run.state == 'done' then buffer.clear(run) else stop(run, 'evicted') end
  records.save('run', run)
end

function lifecycle.delete_job(job)
  lifecycle.detach(job)
  for _, index in ipairs({key('deadlines'), key('expiries'), key('delivered'),
                          key('owner', job.owner)}) do
    redis.call('ZREM', index, job.id)
  end
  redis.call('DEL', key('job', job.id))
  quotas.refund(job)
  if job.request ~= '' then redis.call('DEL', key('request', job.request)) end
end

return lifecycle
