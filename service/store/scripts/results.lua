-- Reading a result. Reading moves the run's window on; a reader behind the window gets a run of its
-- own from there, since the same computation always writes the same chunks.
-- luacheck: read globals redis
local buffer = require('buffer')
local jobs = require('jobs')
local lifecycle = require('lifecycle')
local queue = require('queue')
local records = require('records')
local key = records.key
local results = {}

local MOST_CHUNKS, MOST_BYTES = 256, 2 ^ 21 -- In one reply.
local INLINE_BYTES = 2 ^ 14 -- Larger chunks are fetched by key, to keep them out of Lua.

local function rewind(job, old, offset)
  job.rewinds = (job.rewinds or 0) + 1
  local last = buffer.offset(old.size or 0, buffer.offset(1, -1))
  local start = math.min(offset, buffer.head(old), last)
  local run = lifecycle.new_run(job.id .. '.' .. job.rewinds, job, start)
  run.long, run.started = old.long, true
  if start > 0 then -- From 0, any build may compute it.
    run.engine, run.size, run.stage = old.engine, old.size, old.stage
    run.tally, run.tallied, run.finished = old.tally, old.tallied, run.piece
  end
  redis.call('COPY', key('computation', old.id), key('computation', run.id))
  lifecycle.detach(job)
  lifecycle.attach(job, run)
  queue.offer(run)
  records.save('run', run)
  records.save('job', job)
  return run
end

-- Notes that a reader has all before `offset`, which may let the workers go on.
local function advance(run, offset)
  if run.state ~= 'active' or offset <= run.wanted and records.now - run.read < 400 then return end
  run.wanted, run.read = math.max(run.wanted, offset), records.now
  queue.offer(run)
  records.save('run', run)
end

-- Returns the job; the chunks from `offset` on, each as {offset, key, bytes if few}; whether they
-- complete the result; the failure, if computing them again failed; and else the build that wrote
-- them. `opening` is '1' on a reader's first request, which gives such a failure another try.
function results.read(id, offset, opening)
  local job = records.load('job', id)
  if not job then return nil end
  if job.failure then return {jobs.view(job), {}, 0, job.failure} end
  if job.left and not job.ended then
    job.left = nil
    redis.call('ZADD', key('deadlines'), job.deadline, id)
    records.save('job', job)
  end

  offset = tonumber(offset)
  local run = records.load('run', job.run)
  if run.failure and opening ~= '1' then return {jobs.view(job, run), {}, 0, run.failure} end
  if run.failure or run.state == 'evicted' or offset < run.floor then
    run = rewind(job, run, offset)
  elseif offset == 0 and run.bytes > 0 then
    run = lifecycle.renew(run)
  end
  advance(run, offset)
  buffer.touch(run)

  local found = redis.call('ZRANGEBYSCORE', key('chunks', run.id), offset, buffer.head(run) - 1,
                           'LIMIT', 0, MOST_CHUNKS)
  local chunks, bytes = {}, 0
  while #chunks < #found and bytes < MOST_BYTES do
    local at, weight = buffer.offset_and_weight(found[#chunks + 1])
    local chunk = buffer.chunk_key(run, at)
    local small = weight <= INLINE_BYTES or redis.call('STRLEN', chunk) <= INLINE_BYTES
    table.insert(chunks, {at, chunk, small and redis.call('GET', chunk) or ''})
    bytes = bytes + weight
  end
  if #chunks > 0 and run.state == 'active' and not lifecycle.was_read(run) then
    run.served = true
    records.save('run', run)
  end
  local complete = run.state == 'done' and #chunks == #found and #found < MOST_CHUNKS
  if complete then redis.call('ZADD', key('delivered'), records.now, id) end
  return {jobs.view(job, run), chunks, complete and 1 or 0, {}, run.engine or ''}
end

return results
