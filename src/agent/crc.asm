; CRC-32 as in zlib, in BCDE with the lowest byte in E.

; Takes in the byte that has been XORed with E into A. Changes HL.
CRC_STEP macro
        ld l,a
        ld h,HIGH crc_tables
        ld a,(hl)
        xor d
        ld e,a
        inc h
        ld a,(hl)
        xor c
        ld d,a
        inc h
        ld a,(hl)
        xor b
        ld c,a
        inc h
        ld b,(hl)
        endm

crc_begin:
        ld bc,0ffffh
        ld d,b
        ld e,b
        ret

make_crc_tables:
        ld l,0
crc_entry:
        ld bc,0
        ld d,b
        ld e,l
        ld h,8
crc_bit:
        srl b
        rr c
        rr d
        rr e
        jr nc,crc_bit_done
        ld a,b                  ; the polynomial, EDB88320h
        xor 0edh
        ld b,a
        ld a,c
        xor 0b8h
        ld c,a
        ld a,d
        xor 83h
        ld d,a
        ld a,e
        xor 20h
        ld e,a
crc_bit_done:
        dec h
        jr nz,crc_bit
        ld h,HIGH crc_tables
        ld (hl),e
        inc h
        ld (hl),d
        inc h
        ld (hl),c
        inc h
        ld (hl),b
        inc l
        jr nz,crc_entry
        ret
