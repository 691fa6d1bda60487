; A run: the setup script, the body once for each row, and the cleanup. The cleanup gives the
; board its registers back, so it also runs when the reply is given up or the body fails.

COUNTER_SIZE    equ 3
KEYBOARD_ROWS   equ 7           ; a mask: look at the keyboard every eighth row

run_request:
        call begin_rows
        ld hl,request_counter
        ld de,slots
        ld bc,COUNTER_SIZE
        ldir
        ld (fill),de
        ld hl,setup_script
        call run_script
        jr c,end_run
next_row:
        ld hl,(rows_left)
        ld a,h
        or l
        jr z,clean_up
        dec hl
        ld (rows_left),hl
        ld a,l
        and KEYBOARD_ROWS
        call z,watch_keyboard
        call make_room
        jr nz,clean_up
        ld hl,(row)
        ld (fill),hl
        ld a,(body_at)
        call run_part
        jr c,clean_up
        if DISK
        call look_for_variety
        endif
        call put_row
        call commit
        ld a,(poll)
        or a
        call nz,drain
        jr next_row
clean_up:
        ld a,(cleanup_at)
        call run_part
end_run:
        ld a,(bit_store)
        ld c,a
        call align_bits
        ld a,(outcome)
        jp put_byte

run_part:
        ld h,HIGH request
        ld l,a
        jp run_script

begin_rows:
        xor a
        ld (outcome),a
        ld (starved_rows),a
        ld (plain_rows),a
        inc a
        ld (bit_store),a
        ld hl,row_buffers+1
        ld (above),hl
        ld hl,row_buffers+1+ROW_BUFFER_SIZE
        ld (row),hl
        ld a,(request_coding)
        cp CODING_PACKED
        ret c
        jp begin_packing

; Waits until the ring has room for the worst that packing can make of a row: 11 bits a byte.
; NZ if the reply is given up.
make_room:
        call is_aborted
        ret nz
        ld de,(ring_tail)
        call bytes_since
        ld de,(row_bytes)
        add hl,de
        srl d
        rr e
        add hl,de
        ld de,16-RING_SIZE
        add hl,de
        jr nc,has_room
        call tick
        ld b,16
pump_for_room:
        call pump
        djnz pump_for_room
        jr make_room
has_room:
        xor a
        ret

put_row:
        ld a,(request_coding)
        cp CODING_HASH
        if ! DISK
        jr z,put_hash
        endif
        jp nc,pack_row
put_plain:
        ld hl,(row)
        ld de,(row_bytes)
        jp put_bytes

        if ! DISK
; A row's length is even.
put_hash:
        ld hl,(row_bytes)
        srl h
        rr l
        ld a,l
        ld (pairs_left),a
        ld ix,(row)
        call crc_begin
hash_chunk:
        ld hl,pairs_left        ; the odd ones first, then 16 at a time
        ld a,(hl)
        dec a
        ld (hl),a
        and 15
        inc a
hash_pair:
        ex af,af'
        ld a,(ix+0)
        xor e
        CRC_STEP
        ld a,(ix+1)
        xor e
        CRC_STEP
        inc ix
        inc ix
        ex af,af'
        dec a
        jp nz,hash_pair
        call poll
        ld hl,pairs_left
        ld a,(hl)
        and 0f0h
        ld (hl),a
        jr nz,hash_chunk
        call put_inverted_de
        ld d,b
        ld e,c
put_inverted_de:
        ld a,e
        cpl
        call put_byte
        ld a,d
        cpl
        jp put_byte
        endif
