-- Which builds of the worker are at work. Two builds may cut a result differently, whatever their
-- versions, so a run belongs to the build that wrote its first chunk: `run.engine`.
--
-- A build is named by its version, a plus sign and a digest of its program. Release 1.0.0 is named
-- by its version alone, and never signs in here.
-- luacheck: read globals redis
local records = require('records')
local key = records.key
local builds = {}

local SIGN_EVERY, GONE_AFTER = 1000, 3000 -- Milliseconds.

local function unseen_for(build)
  return records.now - (redis.call('ZSCORE', key('builds'), build) or 0)
end

function builds.is_at_work(build)
  return unseen_for(build) < GONE_AFTER
end

function builds.signs_in(build)
  return string.find(build, '+', 1, true) ~= nil
end

-- The last to arrive of the builds at work, if any. An upgrade, or its undoing, moves towards it.
function builds.newest()
  local build = redis.call('HGET', key('usage'), 'newest')
  return build and builds.is_at_work(build) and build or nil
end

-- Notes a worker of this build. Returns whether the build has just become the newest.
function builds.sign_in(build)
  local unseen = unseen_for(build)
  if unseen < SIGN_EVERY then return false end
  local is_newest = unseen >= GONE_AFTER or not builds.newest()
  if is_newest then redis.call('HSET', key('usage'), 'newest', build) end
  redis.call('ZREMRANGEBYSCORE', key('builds'), '-inf', records.now - GONE_AFTER)
  redis.call('ZADD', key('builds'), records.now, build)
  return is_newest
end

-- The newest build, if the run belongs to another.
function builds.successor(run)
  local newest = run.engine and builds.newest()
  return newest ~= run.engine and newest or nil
end

return builds
