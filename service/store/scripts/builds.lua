-- Which builds of the worker are at work. Two builds may cut a result differently, whatever their
-- versions, so a run belongs to the build that wrote its first chunk: `run.engine`.
--
-- A build is named by its version, a plus sign and a digest of its program. Release 1.0.0 is named
-- by its version alone, and never signs in here.
-- luacheck: read globals redis
local records = require('records')
local key = records.key
local builds = {}

local SIGN_EVERY, ABSENT_AFTER, GONE_AFTER, FORGOTTEN_AFTER = 1000, 3000, 10000, 3600000 -- In ms.

local function unseen_for(build)
  return records.now - (redis.call('ZSCORE', key('builds'), build) or 0)
end

function builds.is_at_work(build)
  return unseen_for(build) < ABSENT_AFTER
end

function builds.signs_in(build)
  return string.find(build, '+', 1, true) ~= nil
end

-- The last to arrive of the builds at work, if any. An upgrade, or its undoing, moves towards it.
function builds.newest()
  local build = redis.call('HGET', key('usage'), 'newest')
  return build and builds.is_at_work(build) and build or nil
end

-- For how long workers have been signing in without a break. While Redis is away none can, so just
-- after that, an absence says nothing.
local function watched_for()
  local last = redis.call('ZRANGE', key('builds'), -1, -1)[1]
  if not last or not builds.is_at_work(last) then return 0 end
  return records.now - redis.call('HGET', key('usage'), 'watched_since')
end

-- Notes a worker of this build. Returns whether the build has just become the newest.
function builds.sign_in(build)
  local unseen = unseen_for(build)
  if unseen < SIGN_EVERY then return false end
  local watched = watched_for()
  if watched == 0 then redis.call('HSET', key('usage'), 'watched_since', records.now) end
  local is_newest = unseen > FORGOTTEN_AFTER or watched > ABSENT_AFTER and not builds.newest()
  if is_newest then redis.call('HSET', key('usage'), 'newest', build) end
  redis.call('ZREMRANGEBYSCORE', key('builds'), '-inf', records.now - FORGOTTEN_AFTER)
  redis.call('ZADD', key('builds'), records.now, build)
  return is_newest
end

-- Whether it is sure enough to fail a job that no worker of this build is left.
function builds.has_gone(build)
  if builds.signs_in(build) then return math.min(unseen_for(build), watched_for()) > GONE_AFTER end
  for _, id in ipairs(redis.call('ZRANGE', key('leases'), 0, -1)) do
    local lease = records.load('lease', id)
    if lease and not lease.since then return false end -- A busy worker of release 1.0.0.
  end
  return watched_for() > ABSENT_AFTER
end

-- The newest build, if the run belongs to another.
function builds.successor(run)
  local newest = run.engine and builds.newest()
  return newest ~= run.engine and newest or nil
end

return builds
