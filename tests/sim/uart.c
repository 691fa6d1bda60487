#include "tests/sim/uart.h"

enum { XON = 0x11, XOFF = 0x13, MILLION = 1000000, FLOW_PERIOD = 97 };

static Time character_time(const Uart *uart)
{
    return DIVIDE_UP(MILLISECONDS(1000) * 10, uart->baud);
}

static bool chance(Uart *uart, uint32_t in_million)
{
    return in_million > 0 && random_below(&uart->random, MILLION) < in_million;
}

/* False if the character does not arrive. */
static bool travel(Uart *uart, uint8_t *byte)
{
    const Faults *faults = &uart->faults;
    if (chance(uart, faults->flipped_in_million)) {
        *byte ^= (uint8_t)(chance(uart, MILLION / 2) ? 1U << random_below(&uart->random, 8)
                                                     : 1 + random_below(&uart->random, 255));
    }
    if (faults->parity_in_bit_7) {
        *byte = (uint8_t)((*byte & 0x7F) | __builtin_parity(*byte & 0x7FU) << 7);
    }
    const bool swallowed = faults->xon_xoff && ((*byte & 0x7F) == XON || (*byte & 0x7F) == XOFF);
    return !swallowed && (faults->eaten == 0 || *byte != faults->eaten) && !uart_is_cut(uart) &&
           !chance(uart, faults->lost_in_million);
}

static void finish_sending(Uart *uart)
{
    if (travel(uart, &uart->shifted)) {
        buffer_append_byte(&uart->to_host, uart->shifted);
    }
    if (++uart->sent % FLOW_PERIOD == 0 && uart->faults.xon_xoff) {
        static const uint8_t pause[] = {XOFF, 0, 0, 0, XON}; /* NULs pass the time */
        buffer_append(&uart->to_host, (const uint8_t[]){XOFF, XON}, 2);
        uart_host_write(uart, (Bytes){pause, sizeof pause}, uart->shift_done);
        uart->own_until = uart->to_machine.size;
        uart->own_from = uart->own_until - sizeof pause;
    }
    uart->shifting = uart->holding;
    uart->shifted = uart->held;
    uart->holding = false;
    uart->shift_done += character_time(uart);
}

void uart_advance(Uart *uart, Time now)
{
    while (uart->shifting && now >= uart->shift_done) {
        finish_sending(uart);
    }
    while (uart->to_machine_at < uart->to_machine.size && now >= uart->next_arrival) {
        const size_t at = uart->to_machine_at++;
        uint8_t byte = uart->to_machine.data[at];
        uart->next_arrival += character_time(uart);
        if ((at >= uart->own_from && at < uart->own_until) || travel(uart, &byte)) {
            uart->overruns += uart->has_received;
            uart->has_received = true;
            uart->received = byte;
        }
    }
}

uint8_t uart_take(Uart *uart, Judge *judge)
{
    if (!uart->has_received) {
        judge_fault(judge, "UART: read with nothing received");
    }
    uart->has_received = false;
    return uart->received;
}

void uart_put(Uart *uart, uint8_t byte, Time now, Judge *judge)
{
    if (uart->holding) {
        judge_fault(judge, "UART: written before it had room");
    } else if (uart->shifting) {
        uart->holding = true;
        uart->held = byte;
    } else {
        uart->shifting = true;
        uart->shifted = byte;
        uart->shift_done = now + character_time(uart);
    }
}

void uart_host_write(Uart *uart, Bytes bytes, Time now)
{
    if (uart->to_machine_at == uart->to_machine.size) {
        uart->next_arrival = now + uart->latency + character_time(uart);
    }
    buffer_append(&uart->to_machine, bytes.data, bytes.size);
}
