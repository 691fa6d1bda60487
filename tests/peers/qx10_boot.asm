; Stands in for the QX-10's boot ROM: sets up the uPD7220 and the RS-232 port, has the chip draw a
; test card, and then idles at PARKED, where qx10.lua finds it.

GDC_DATA        equ 38h         ; parameters; reads as the status
GDC_COMMAND     equ 39h
FIFO_EMPTY      equ 04h
DRAWING         equ 08h

RESET_GDC       equ 00h
WDAT_INVERT     equ 21h         ; without parameters it only chooses how figures are drawn
ZOOM            equ 46h
PITCH           equ 47h
CURS            equ 49h
CCHAR           equ 4Bh
FIGS            equ 4Ch
GCHRD           equ 68h
START           equ 6Bh
FIGD            equ 6Ch
VSYNC_MASTER    equ 6Fh
PRAM            equ 70h         ; plus the first address
PATTERN         equ 8           ; where PRAM keeps the line or fill pattern

GRAPHICS_MODE   equ 02h
FIGURE_LINE     equ 08h         ; each plus a direction from 0 to 7
FIGURE_FILL     equ 10h
FIGURE_ARC      equ 20h
FIGURE_BOX      equ 40h
MINUS_ONE       equ 3FFFh       ; FIGS takes 14 bits

WORDS           equ 40          ; 640 dots
LINES           equ 400

BAUD_COUNTER    equ 06h         ; counter 2 of the second 8253
BAUD_MODE       equ 07h
SQUARE_WAVE     equ 10110110b   ; counter 2, both bytes, mode 3
BAUD_DIVISOR    equ 208         ; 9600 baud from 1.9968 MHz
SIO_CONTROL     equ 13h
CHANNEL_RESET   equ 18h
CLOCK_X1_1_STOP equ 04h         ; register 4
RECEIVE_8_BITS  equ 0C1h        ; register 3
SEND_8_BITS     equ 0EAh        ; register 5, with DTR and RTS

put     macro port, value
        ld a,value
        out (port),a
        endm

command macro code
        call settle
        put GDC_COMMAND, code
        endm

byte    macro value
        put GDC_DATA, value
        endm

word    macro value
        ld hl,value
        call send_word
        endm

move_to macro x, y
        command CURS
        word y * WORDS + x / 16
        byte 16 * (x & 15)
        endm

        org 0
        jp boot
PARKED: jr PARKED

; Waits until the chip has done all that it was told, so that 16 more bytes fit its FIFO.
settle: in a,(GDC_DATA)
        and FIFO_EMPTY | DRAWING
        cp FIFO_EMPTY
        jr nz,settle
        ret

send_word:
        put GDC_DATA, l
        put GDC_DATA, h
        ret

boot:   ld sp,0
        put BAUD_MODE, SQUARE_WAVE
        put BAUD_COUNTER, BAUD_DIVISOR
        put BAUD_COUNTER, 0
        put SIO_CONTROL, CHANNEL_RESET
        put SIO_CONTROL, 4
        put SIO_CONTROL, CLOCK_X1_1_STOP
        put SIO_CONTROL, 3
        put SIO_CONTROL, RECEIVE_8_BITS
        put SIO_CONTROL, 5
        put SIO_CONTROL, SEND_8_BITS

        put GDC_COMMAND, RESET_GDC
        byte GRAPHICS_MODE
        byte WORDS - 2
        word 3 + 4 * 32 + 2 * 1024      ; sync: 4 words, 4 lines; front porch: 3 words
        byte 4                          ; back porch: 5 words
        byte 5                          ; front porch: 5 lines
        word LINES + 16 * 1024          ; back porch: 16 lines
        command VSYNC_MASTER
        command PITCH
        byte WORDS
        command PRAM                    ; one display area, from word 0
        word 0
        word LINES * 16
        command ZOOM
        byte 0
        command CCHAR                   ; one line a row, and no cursor
        word 0
        byte 0
        command START
        command WDAT_INVERT

; The frame touches all four edges, and nothing within it is symmetric.
        command PRAM + PATTERN
        word 0FFFFh
        move_to 0, 0
        command FIGS
        byte FIGURE_BOX
        word 3
        word LINES - 1
        word WORDS * 16 - 1
        word MINUS_ONE
        word LINES - 1
        command FIGD

; A fan of lines, each 600 dots across and DE down.
        ld de,0
fan:    move_to 13, 9
        command FIGS
        byte FIGURE_LINE + 1
        word 600
        ld hl,-600                      ; 2 down - across
        call send_plus_twice_de
        ld hl,-1200                     ; 2 (down - across)
        call send_plus_twice_de
        ld hl,0                         ; 2 down
        call send_plus_twice_de
        command FIGD
        ld a,e
        add a,17
        ld e,a
        jr nc,fan

; An eighth of a circle with a radius of 150 dots.
        move_to 420, 380
        command FIGS
        byte FIGURE_ARC + 2
        word 106
        word 149
        word 298
        word MINUS_ONE
        word 0
        command FIGD

; An area tiled with an F, which shows any mirroring.
        command PRAM + PATTERN
        word 0200h
        word 0202h
        word 021Eh
        word 7E02h
        move_to 35, 370
        command FIGS
        byte FIGURE_FILL + 2
        word 159
        word 203
        word 203
        command GCHRD

        call settle
        jp PARKED

send_plus_twice_de:
        add hl,de
        add hl,de
        ld a,h
        and high MINUS_ONE
        ld h,a
        jp send_word
