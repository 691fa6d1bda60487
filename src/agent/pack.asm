; Compression. A row is runs of bytes that equal the row above, each ended by one byte that does
; not. That byte is most often one that recently followed the same neighbours, so it is sent as its
; rank among the last four. capture/unpack.c is the other half.
;
; C holds the bits that are not yet in the ring, after a marker bit.

CODE_END_OF_ROW equ 11010000b
CODE_LEARNT_ROW equ 11111110b   ; as it is, since packing made it longer; the model has seen it
CODE_PLAIN_ROW  equ 11111111b   ; as it is, unseen by the model
PLAIN_STRETCH   equ 15

; For a run of n - 1 bytes, by the position of n's highest bit: the code, and its length.
run_codes:
        db 00000000b,1, 10000000b,2, 11000000b,4, 11100000b,5, 11101000b,5
        db 11110000b,5, 11111000b,7, 11111010b,7, 11111100b,8, 11111101b,8

; A = the coding.
begin_packing:
        sub CODING_PACKED
        neg
        ld (left_mask+1),a
        ld hl,model
        ld bc,MODEL_RANKS*100h
        call clear
        xor a
        ld (row_buffers+ROW_BUFFER_SIZE),a
        ld hl,row_buffers
        ld bc,(row_bytes)
        inc bc
        jp clear

pack_row:
        ld a,(bit_store)
        ld c,a
        ld hl,plain_rows
        ld a,(hl)
        or a
        jr z,try_packing
        dec (hl)
        ld a,CODE_PLAIN_ROW
        jr put_whole_row
try_packing:
        ld (line_waited),a
        push bc
        call put_runs
        ld de,(ring_commit)
        call bytes_since
        call judge_speed
        ld de,(row_bytes)
        scf
        sbc hl,de
        pop de
        jr c,row_packed
        ld c,e
        ld hl,(ring_commit)
        ld (ring_head),hl
        ld a,CODE_LEARNT_ROW
put_whole_row:
        ld b,8
        call put_bits
        call align_bits
        call put_plain
row_packed:
        ld a,c
        ld (bit_store),a
        ld hl,(row)
        ld de,(above)
        ld (above),hl
        ld (row),de
        ret

; On a fast line, packing a photograph takes longer than sending it. That shows as rows that
; hardly shrink (to HL bytes) while the UART never makes us wait. Keeps HL.
judge_speed:
        push hl
        add hl,hl
        ld de,(row_bytes)
        sbc hl,de
        jr c,worth_packing
        ld a,(poll)             ; a CP/M device is not polled, so nothing is known
        ld hl,line_waited
        or (hl)
        jr nz,worth_packing
        ld hl,starved_rows
        ld a,(hl)
        ld (hl),PLAIN_STRETCH
        ld (plain_rows),a       ; from the second such row on
        pop hl
        ret
worth_packing:
        xor a
        ld (starved_rows),a
        pop hl
        ret

put_runs:
        ld de,(row_bytes)       ; a byte that differs after the end saves counting
        ld hl,(above)
        add hl,de
        ld a,(hl)
        cpl
        ld hl,(row)
        add hl,de
        ld (hl),a
        ld (row_end),hl
        ld hl,(above)
        ld de,(row)
next_run:
        ld (run_start),de
compare_more:
        ld b,8
compare:
        rept 8
        ld a,(de)
        cp (hl)
        jr nz,run_over
        inc hl
        inc de
        endm
        djnz compare
        call poll
        jr compare_more
run_over:
        push hl
        ld hl,(row_end)
        or a
        sbc hl,de
        jr z,row_over
        push de
        ld hl,(run_start)
        ex de,hl
        sbc hl,de
        call put_run_length
        pop de
        pop hl
        push hl
        push de
        call put_new_byte
        pop de
        pop hl
        inc hl
        inc de
        call poll
        jp next_run
row_over:
        pop hl
        ld a,CODE_END_OF_ROW
        ld b,4
        jr put_bits

; HL = the length; Z if it is 0.
put_run_length:
        jr z,put_zero
        inc hl
        ld b,15
        ld a,h
        or a
        jr nz,find_top_bit
        ld h,l
        ld b,7
find_top_bit:
        add hl,hl
        jr c,top_bit_found
        djnz find_top_bit
top_bit_found:
        push hl
        ld e,b
        ld d,0
        ld hl,run_codes
        add hl,de
        add hl,de
        ld a,(hl)
        inc hl
        ld b,(hl)
        call put_bits
        pop hl
        ld b,e
put_low_bits:
        add hl,hl
        rl c
        call c,flush_bits
        djnz put_low_bits
        ret

; The byte at DE, under the one at HL. Where a word holds several planes, the byte on the left
; says much about this one, and joins the context.
put_new_byte:
        dec de
        ld a,(de)
        inc de
left_mask:
        and 0
        ld b,a                  ; times 37
        add a,a
        add a,a
        add a,a
        add a,b
        add a,a
        add a,a
        add a,b
        add a,(hl)
        ld l,a
        ld h,HIGH model
        ld a,(de)
        cp (hl)
        jr z,put_zero
        ld d,(hl)               ; move to the front, pushing the others back
        ld (hl),a
        inc h
        ld e,(hl)
        ld (hl),d
        cp e
        jr z,put_rank_1
        inc h
        ld d,(hl)
        ld (hl),e
        cp d
        jr z,put_rank_2
        inc h
        ld e,(hl)
        ld (hl),d
        cp e
        jr z,put_rank_3
        ld e,a
        ld a,10000000b
        ld b,2
        call put_bits
        ld a,e
        ld b,8
        jr put_bits
put_rank_1:
        ld a,11000000b
        ld b,3
        jr put_bits
put_rank_2:
        ld a,11100000b
        ld b,4
        jr put_bits
put_rank_3:
        ld a,11110000b
        ld b,4
; The top B bits of A.
put_bits:
        add a,a
        rl c
        call c,flush_bits
        djnz put_bits
        ret

put_zero:
        sla c
        ret nc
flush_bits:
        push af
        ld a,c
        call put_byte
        pop af
        ld c,1
        ret

; Fills the last byte with zeros.
align_bits:
        ld a,c
        dec a
        ret z
        call put_zero
        jr align_bits
