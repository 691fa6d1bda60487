-- Runs inside MAME, in the folder that the qx10 script made, and talks to that script by files.
local PARKED, AGENT_ORIGIN = 0x0003, 0xE000

local z80 = manager.machine.devices[":maincpu"]

local function contents(path)
    local file = io.open(path, "rb")
    return file and file:read("a")
end

local function wait_for(condition)
    repeat coroutine.yield() until condition()
end

-- NAME.png is whole once NAME.done exists.
local function snapshot(name)
    for _ = 1, 3 do coroutine.yield() end -- until the last change has been scanned out
    manager.machine.screens[":screen"]:snapshot(name .. ".png")
    assert(io.open(name .. ".done", "w")):close()
end

local function replace_test_card(dump)
    local display = manager.machine.devices[":upd7220"].spaces["videoram"]
    for word = 0, #dump // 2 - 1 do
        display:write_u16(word, (string.unpack("<I2", dump, 1 + 2 * word)))
    end
end

local function start_agent(code)
    for offset, byte in code:gmatch("()(.)") do
        z80.spaces["program"]:write_u8(AGENT_ORIGIN + offset - 1, byte:byte())
    end
    z80.state["PC"].value = AGENT_ORIGIN
end

local function session()
    wait_for(function() return z80.state["CURPC"].value == PARKED end)
    local dump = contents("screen.bin")
    if dump then replace_test_card(dump) end
    start_agent(assert(contents("agent.bin")))
    snapshot("before")
    wait_for(function() return contents("captured") end)
    snapshot("after")
    wait_for(function() return false end)
end

emu.register_frame_done(coroutine.wrap(session)) -- one step a frame
