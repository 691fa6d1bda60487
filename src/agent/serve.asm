; Taking requests off the line. None runs unless its CRC is right.

IDLE_POLLS      equ 16          ; between two ticks

; Returns when the program is to end.
serve:  ld a,(traits)
        and TRAIT_DEAF          ; the reader blocks, so this is the keyboard's only chance
        call nz,watch_keyboard
        ld de,request           ; E counts the digits
        ld a,d
        ld (listening),a
attend: ld a,(stopping)
        or a
        ret nz
        ld (aborted),a
        ld (ticks),a
        ld a,(held_ping)
        or a
        jr nz,answer_ping
listen: ld b,IDLE_POLLS
listen_again:
        call line_status
serve_receive_mask:
        and RECEIVE_READY
        jr nz,receive
        djnz listen_again
        ld a,e
        or a
        jr z,idle
        ld hl,ticks             ; the keyboard's driver may be slow: not inside a request,
        dec (hl)                ; unless that has clearly broken off
        jr nz,listen
        ld e,0
idle:   call tick
        call is_aborted
        jr z,listen
        jr attend

receive:
        call line_read
        and 7fh                 ; a parity bit
        sub CHAR_DIGIT
        cp DIGIT_COUNT
        jr nc,not_a_digit
        ld (de),a
        inc e
        xor a
        ld (ticks),a
        jr listen
not_a_digit:
        add a,CHAR_DIGIT
        cp CHAR_END
        jr z,request_ends
        cp CHAR_START
        jr nz,not_framing
        ld (last_char),a
        xor a
        ld e,a
        ld (ticks),a
        jr listen
not_framing:
        call control_char
        ld a,e
        or a
        jr nz,attend
        jr serve

answer_ping:
        ld b,PING_ANSWERS
        ld hl,held_ping
        ld c,(hl)
        xor a
        ld (hl),a
        ld (paused),a           ; in case its XON was lost
answer: call send_when_ready
        djnz answer
        jp serve

request_ends:
        xor a
        ld (listening),a
        call join_digits
        call nc,check_request
        ld bc,100h+CHAR_DAMAGED
        jr c,answer
        call begin_reply
        ld a,(request_kind)
        and KIND_MASK
        push af
        cp KIND_RUN
        call z,run_request
        pop af
        push af
        or a                    ; KIND_HELLO
        call z,put_hello
        call end_reply
        pop af
        cp KIND_STOP
        ret z
        jp serve

; Turns the E digits into E bytes, in place. Carry if they are too few.
join_digits:
        ld a,e
        cp SHORTEST_REQUEST
        ret c
        ld b,e
        ld hl,request
        ld e,l
        ld c,1
join_digit:
        ld a,(hl)
        add a,a
        add a,a
        ld (hl),a
        push bc
        ld b,6
        ld a,c
join_bit:
        sla (hl)
        rla
        jr nc,bit_joined
        ld (de),a
        inc e
        ld a,1
bit_joined:
        djnz join_bit
        pop bc
        ld c,a
        inc l
        djnz join_digit
        ld a,e
        cp SHORTEST_REQUEST
        ret

; Carry unless the last four of the E bytes are the CRC of the others. Leaves that running.
check_request:
        ld a,e
        sub 4
        ld b,a
        ld hl,request
        exx
        call crc_begin
        exx
check_next:
        ld a,(hl)
        inc l
        exx
        xor e
        CRC_STEP
        exx
        djnz check_next
        exx
        push bc
        push de
        exx
        pop de
        call compare_inverted_de
        pop de
        ret c
compare_inverted_de:
        ld a,(hl)
        xor e
        ld e,a
        inc l
        ld a,(hl)
        xor d
        inc l
        and e
        cp 0ffh
        ret

put_hello:
        ld a,PROTOCOL_VERSION
        call put_byte
        ld a,(traits)
        call put_byte
        ld hl,ORIGIN
        call put_word
        ld hl,DATA_END
        call put_word
        call snapshot_fits
        ld hl,(snapshot)
        jr nc,has_snapshot
        ld hl,0
has_snapshot:
        call put_word
        ld hl,awkward_bytes
        ld de,AWKWARD_COUNT
        jp put_bytes

put_word:
        ld a,l
        call put_byte
        ld a,h
        jp put_byte

; Drivers and modems swallow or change these. If they arrive, the line is good for 8 bits.
awkward_bytes:
        db 00h, 09h, 0ah, 0dh, CHAR_XON, CHAR_XOFF, 1ah, 7fh, 0ffh
AWKWARD_COUNT equ $ - awkward_bytes
