; A reply's way out: bytes wait in a ring, and every slow loop calls `poll`, which feeds the line
; and puts the checkpoints in. So the board is read while the UART sends.

SIX_IN_EMPTY    equ 80h
SIX_OUT_EMPTY   equ 04h

begin_reply:
        ld hl,ring
        ld (ring_head),hl
        ld (ring_commit),hl
        ld (ring_tail),hl
        ld a,(request_interval)
        ld l,a
        xor a
        ld h,a
        ld (check_left),a
        rept 4
        add hl,hl
        endm
        ld (interval),hl
        ld (until_check),hl
        ld hl,SIX_OUT_EMPTY * 100h + SIX_IN_EMPTY
        ld (six_in),hl
        ld a,CHAR_START
        jp send_now

; Sends the rest, and the closing CRC, which differs from a checkpoint by CLOSING_MARK.
end_reply:
        call drain
        exx
        ld a,CLOSING_MARK xor 0ffh
        call queue_check
        exx
        call drain
        ld a,(six_out)
        cp SIX_OUT_EMPTY
        ret z
pad_digit:
        add a,a
        jr nc,pad_digit
        add a,CHAR_DIGIT
; Sends A as it is, unless the reply is given up.
send_now:
        ld c,a
send_when_ready:
        call is_aborted
        ret nz
        call line_status
        ld hl,send_mask
        and (hl)
        ld a,c
        jp nz,line_write
        call tick
        jr send_when_ready

; Sends all that is in the ring.
drain:  call commit
drain_more:
        call is_aborted
        ret nz
        call tick
        call pump
        jr nc,drain_more
        ret

commit: ld hl,(ring_head)
        ld (ring_commit),hl
        ret

; NZ if so.
is_aborted:
        ld a,(aborted)
        or a
        ret

; Adds A to the ring. Keeps all registers but F.
put_byte:
        push hl
        ld hl,(ring_head)
        ld (hl),a
        inc l
        call z,next_ring_page
        ld (ring_head),hl
        pop hl
        ret

next_ring_page:
        push af
        inc h
        ld a,h
        cp HIGH ring_end
        jr nz,in_ring
        ld h,HIGH ring
in_ring:
        pop af
        ret

; Adds DE bytes from HL to the ring.
put_bytes:
        call take_chunk
        push de
        ex de,hl
        ld hl,(ring_head)
put_next:
        ld a,(de)
        inc de
        ld (hl),a
        inc l
        call z,next_ring_page
        djnz put_next
        ld (ring_head),hl
        ex de,hl
        pop de
        call poll
        ld a,d
        or e
        jr nz,put_bytes
        ret

; B = up to 32 of the DE bytes: what can be moved between two polls. DE = the rest.
take_chunk:
        ld b,32
        ld a,e
        sub b
        jr nc,chunk_taken
        dec d
        jp p,chunk_taken
        ld b,e
        xor a
        ld d,a
chunk_taken:
        ld e,a
        ret

; HL = how many bytes lie in the ring from DE on.
bytes_since:
        ld hl,(ring_head)
        or a
        sbc hl,de
        ld a,h
        and HIGH (RING_SIZE - 1)
        ld h,a
        ret

; Moves the line on by at most one character. Changes only AF. `pump` sets carry if it had nothing
; to send. A CP/M device blocks, and its driver may use the board, so it is fed only between rows.
poll:   nop                     ; or RET
pump:   call line_status
        exx
        ld l,a
        if ! DISK
pump_receive_mask:
        and RECEIVE_READY
        call nz,overhear
        endif
        ld a,l
pump_send_mask:
        and SEND_READY
        jr z,line_busy
        ld hl,(paused)          ; and `aborted`
        ld a,l
        or h
        jr nz,line_busy
        if ! DISK
        ld a,(request_kind)
        rla                     ; FLAG_SEVEN_BIT
        jr c,send_digit
        endif
        call next_byte
        jr c,pumped
write_next:
        call line_write
        or a
pumped: exx
        ret
line_busy:
        ld hl,line_waited
        ld (hl),h
        exx
        ret

        if ! DISK
send_digit:
        ld a,(six_out)
next_bit:
        ld hl,six_in
        sla (hl)
        jr nz,have_bit
        ld (hl),SIX_IN_EMPTY
        ld (six_out),a
        call next_byte
        jr c,pumped
        scf
        rla
        ld (six_in),a
        ld a,(six_out)
have_bit:
        rla
        jr nc,next_bit
        ld hl,six_out
        ld (hl),SIX_OUT_EMPTY
        add a,CHAR_DIGIT
        jr write_next
        endif

; A = the reply's next byte, or carry if there is none. Runs on the alternate registers.
next_byte:
        ld hl,check_left
        ld a,(hl)
        or a
        jr nz,next_check_byte
        ld hl,(ring_tail)
        ld a,(ring_commit)
        cp l
        jr nz,next_ring_byte
        ld a,(ring_commit+1)
        cp h
        scf
        ret z
next_ring_byte:
        ld a,(hl)
        inc l
        call z,next_ring_page
        ld (ring_tail),hl
        or a
        push af
        xor e
        CRC_STEP
        ld hl,(until_check)
        dec hl
        ld a,h
        or l
        call z,checkpoint
        ld (until_check),hl
        pop af
        ret

next_check_byte:
        dec (hl)
        add a,l
        ld l,a
        ld a,(hl)
        ret

checkpoint:
        cpl
; Queues the CRC, each byte XORed with A. HL = the interval.
queue_check:
        ld l,a
        xor b
        ld (check_bytes),a
        ld a,l
        xor c
        ld (check_bytes+1),a
        ld a,l
        xor d
        ld (check_bytes+2),a
        ld a,l
        xor e
        ld (check_bytes+3),a
        ld a,4
        ld (check_left),a
        ld hl,(interval)
        ret
