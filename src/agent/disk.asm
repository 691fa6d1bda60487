; The program for a machine without a line: it runs the jobs in its appendix and writes their
; replies to a CP/M file. The appendix is a byte that says whether a blank screen is acceptable,
; a length and the start of the file, then for each job a length byte and a request, then a zero.

FCB             equ 5ch         ; the CCP has put the command's first argument there
FCB_NAME        equ FCB + 1
FCB_NUMBER      equ FCB + 7     ; the two digits of the default name
FCB_EXTENT      equ FCB + 12
FCB_REST        equ 21          ; from the extent to the current record
RECORD          equ 80h         ; the default DMA buffer
NAME_SIZE       equ 11
END_OF_TEXT     equ 1ah
NO_ENTRY        equ 0ffh

NOTHING_YET     equ 0           ; values of `variety`
VARIED          equ 1
ALL_ALIKE       equ 2

open_line:
        ld a,OPCODE_RET
        ld (poll),a
        ld hl,disk_calls
        ld de,line_status
        ld bc,3
        ldir
        ld de,line_write
        ld c,3
        ldir
tick:
watch_keyboard:
        ret

disk_calls:
        ld a,SEND_READY
        ret
        jp write_byte

serve:  call choose_name
        jr nz,say
        ld c,BDOS_MAKE
        call file_call
        ld de,directory_full
        jr z,say
        call write_file
        ld c,BDOS_CLOSE
        call file_call
        ld de,(disk_error)
        ld a,d
        jr z,not_closed
        or a
        jr nz,give_up
        ld de,saved
        call say
        ld hl,FCB_NAME
        ld b,NAME_SIZE
say_name:
        ld a,b
        cp 3
        ld a,'.'
        call z,say_char
        ld a,(hl)
        and 7fh
        cp ' '
        call nz,say_char
        inc hl
        djnz say_name
        ret
not_closed:
        ld de,disk_full
give_up:
        push de
        ld c,BDOS_DELETE
        call file_call
        pop de
say:    ld c,BDOS_PRINT
        jp system

say_char:
        ld e,a
        ld c,BDOS_DIRECT_IO
        jp system

; Z if the BDOS answers that there is no such entry, or no room for one.
file_call:
        ld de,FCB
        call system
        cp NO_ENTRY
        ret

; Finds a name that no file has. If there is none: NZ, and DE is the message.
choose_name:
        ld hl,FCB_EXTENT
        ld bc,FCB_REST
        call clear
        ld hl,FCB_NAME
        ld a,(hl)
        cp ' '
        jr z,number_name
        ld a,'?'
        ld bc,NAME_SIZE
        cpir
        jr z,no_name
        call name_is_free
        ret z
        jr no_name
number_name:
        ex de,hl
        ld hl,default_name
        ld bc,NAME_SIZE
        ldir
try_number:
        call name_is_free
        ret z
        ld hl,FCB_NUMBER+1
        ld b,2
count_up:
        inc (hl)
        ld a,(hl)
        cp '9'+1
        jr nz,try_number
        ld (hl),'0'
        dec hl
        djnz count_up
no_name:
        ld de,name_taken
        or d
        ret

name_is_free:
        ld c,BDOS_SEARCH
        jr file_call

write_file:
        call snapshot_fits
        ld hl,too_little_memory
        jr c,fail
        ld a,(appendix)         ; NOTHING_YET, or VARIED if that does not matter
        ld (variety),a
        ld de,(appendix+1)
        ld hl,appendix+3
write_start:
        ld a,(hl)
        inc hl
        call write_byte
        dec de
        ld a,d
        or e
        jr nz,write_start
next_job:
        call is_aborted
        ret nz
        ld a,(hl)
        or a
        jr z,jobs_done
        inc hl
        ld c,a
        ld b,0
        ld de,request
        ldir
        push hl
        exx
        call crc_begin
        exx
        call begin_reply
        call run_request
        call end_reply
        pop hl
        ld a,(outcome)
        or a
        jr z,next_job
        ld hl,no_board
fail:   ld (disk_error),hl
        ld a,h
        ld (aborted),a
        ret
jobs_done:
        ld a,(variety)
        cp VARIED
        ld hl,all_alike
        jr nz,fail
pad_record:
        ld a,(record_fill)
        or a
        ret z
        ld a,END_OF_TEXT
        call write_byte
        jr pad_record

; A board that cannot be read gives the same byte everywhere.
look_for_variety:
        ld a,(variety)
        cp VARIED
        ret z
        ld hl,(row)
        or a
        ld a,(first_byte)
        jr nz,first_known
        ld a,(hl)
        ld (first_byte),a
first_known:
        ld bc,(row_bytes)
next_alike:
        cpi
        jr nz,found_variety
        jp pe,next_alike
        ld a,ALL_ALIKE
        jr keep_variety
found_variety:
        ld a,VARIED
keep_variety:
        ld (variety),a
        ret

; Changes only AF.
write_byte:
        push hl
        push af
        ld hl,record_fill
        ld a,(hl)
        inc (hl)
        res 7,(hl)
        ld hl,RECORD
        add a,l
        ld l,a
        pop af
        ld (hl),a
        inc l
        call z,write_record
        pop hl
        ret

write_record:
        push bc
        push de
        ld c,BDOS_WRITE
        call file_call
        pop de
        pop bc
        or a
        ret z
        ld hl,disk_full
        jr fail

default_name:
        db "SCREEN00HCD"
saved:  db "Saved $"
name_taken:
        db "Name a file that does not exist yet.$"
directory_full:
        db "Directory full. Erase a file or name another drive.$"
disk_full:
        db "Disk full. Make room or name another drive.$"
no_board:
        db "The board does not answer. Check --board and --base.$"
all_alike:
        db "The screen reads as blank. Check --board and --base, or use --allow-blank.$"
too_little_memory:
        db "Too little memory.$"
