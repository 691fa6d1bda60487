#include "cli/commands.h"

int main(int argc, char **argv)
{
    return (int)commands_run((size_t)argc, (const char *const *)argv);
}
