-- One caller's part of the store. A caller may hold as much as remains free, and no more. So a
-- caller who is alone gets half, and however many are greedy, some room is left for the next.
-- luacheck: read globals redis
local records = require('records')
local key = records.key
local quotas = {}

local JOB_BYTES = 1024 -- About what the records of a job take.
local ALWAYS_ALLOWED = 2 ^ 20
local RECOUNT_EVERY, MOST_RECOUNTED = 60000, 20000 -- Milliseconds, and jobs.
quotas.CROWDED_SHARE = 0.8 -- Of maxmemory.

-- Redis's limit on memory, or 0, and what it uses.
function quotas.memory()
  local info = redis.pcall('INFO', 'memory')
  local function field(name)
    return type(info) == 'string' and tonumber(string.match(info, '\n' .. name .. ':(%d+)')) or 0
  end
  return field('maxmemory'), field('used_memory') - field('mem_not_counted_for_evict')
end

function quotas.charge(job, computation)
  job.bytes = JOB_BYTES + #computation
  redis.call('HINCRBY', key('holdings'), job.owner, job.bytes)
end

-- For a job that has left its owner's list.
function quotas.refund(job)
  if redis.call('EXISTS', key('owner', job.owner)) == 0 then
    redis.call('HDEL', key('holdings'), job.owner)
  elseif job.bytes then
    redis.call('HINCRBY', key('holdings'), job.owner, -job.bytes)
  end
end

-- Release 1.0.0 deletes jobs without a refund, so the account is checked now and then.
function quotas.recount(owner)
  local list = key('owner', owner)
  if redis.call('ZCARD', list) > MOST_RECOUNTED or
     not redis.call('SET', key('recounted', owner), 1, 'NX', 'PX', RECOUNT_EVERY) then
    return
  end
  local bytes = 0
  for _, id in ipairs(redis.call('ZRANGE', list, 0, -1)) do
    bytes = bytes + ((records.load('job', id) or {}).bytes or 0)
  end
  redis.call('HSET', key('holdings'), owner, records.decimal(bytes))
end

function quotas.has_too_many_bytes(owner)
  local held = tonumber(redis.call('HGET', key('holdings'), owner)) or 0
  if held < ALWAYS_ALLOWED then return false end
  local most, used = quotas.memory()
  return most > 0 and held >= most * quotas.CROWDED_SHARE - used
end

function quotas.has_too_many_jobs(owner, unfinished, most)
  local free = most - unfinished
  return unfinished >= free and
         redis.call('ZINTERCARD', 2, key('owner', owner), key('deadlines'), 'LIMIT', free) >= free
end

return quotas
