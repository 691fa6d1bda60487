; The line and the keyboard: a polled UART, or CP/M's reader and punch, or its console.

open_line:
        ld a,(receive_mask)
        ld (pump_receive_mask+1),a
        ld (serve_receive_mask+1),a
        ld a,(send_mask)
        ld (pump_send_mask+1),a
        ld a,(device)
        or a
        ld hl,appendix
        jp z,run_script

        ld hl,console_calls
        ld b,TRAIT_SEVEN_BIT    ; the BDOS takes some bytes for commands
        cp DEVICE_CONSOLE
        jr z,use_system
        ld c,BDOS_VERSION
        call system
        ld hl,aux_calls
        ld b,0
        cp 30h
        jr nc,use_system
        ld hl,reader_calls
        ld b,TRAIT_DEAF
use_system:
        ld a,b
        ld (traits),a
        ld a,OPCODE_RET
        ld (poll),a
        ld de,line_status
        call redirect
        ld de,line_read
        call redirect
        ld de,line_write
redirect:
        ld a,OPCODE_JP
        ld (de),a
        inc de
        ldi
        ldi
        ret

console_calls:
        dw console_status, console_read, console_write
aux_calls:
        dw aux_status, reader_read, punch_write
reader_calls:
        dw reader_status, reader_read, punch_write

console_status:
        ld a,(held_char)        ; asking takes the character
        or a
        call z,console_key
        ld (held_char),a
        jr ready_unless_zero
aux_status:
        push bc
        ld c,BDOS_AUX_STATUS
        call system
        pop bc
        jr ready_unless_zero
reader_status:
        ld a,(listening)        ; CP/M 2.2 cannot ask, only wait
ready_unless_zero:
        or a
        ld a,SEND_READY
        ret z
        ld a,SEND_READY | RECEIVE_READY
        ret

console_read:
        push hl
        ld hl,held_char
        ld a,(hl)
        ld (hl),0
        pop hl
        ret

reader_read:
        push bc
        ld c,BDOS_READER
        jr system_with_a
punch_write:
        push bc
        ld c,BDOS_PUNCH
        jr system_with_a
console_key:
        ld a,DIRECT_INPUT
console_write:
        push bc
        ld c,BDOS_DIRECT_IO
system_with_a:
        push de
        ld e,a
        call system
        pop de
        pop bc
        ret

; For loops that wait: now and then, looks at the keyboard. Changes AF and HL.
tick:   ld hl,ticks
        dec (hl)
        ret nz
watch_keyboard:
        ld hl,(system_entry)
        ld a,h
        or l
        ret z
        ld a,(device)
        cp DEVICE_CONSOLE       ; its keys come over the line
        ret z
        call console_key
        and 7fh
        cp CHAR_ESCAPE
        jr z,stop
        cp CHAR_CONTROL_C
        ret nz
stop:   ld (stopping),a
abort:  ld (aborted),a
        ret

; Takes a character that arrives during a reply. Keeps L.
overhear:
        push hl
        call line_read
        and 7fh
        call control_char
        pop hl
        ret

; Acts on the character in A, which is no part of a request. Changes AF and HL.
control_char:
        ld hl,last_char
        cp (hl)
        ld (hl),a
        jr nz,single_char
        cp CHAR_CONTROL_C       ; twice, since noise can make one
        jr z,stop
single_char:
        ld hl,paused
        cp CHAR_XOFF
        jr z,pause
        sub CHAR_XON
        jr z,pause
        sub CHAR_PING - CHAR_XON
        cp PING_COUNT
        ret nc
        add a,CHAR_PING
        ld (held_ping),a
        jr abort
pause:  ld (hl),a
        ret
