using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions;

/// <summary>
/// One construction that ran, with the size of the machine that it was given, of the one it built, and of that once reduced.
/// </summary>
public sealed record ConstructionStep(string Name, MachineSize Before, MachineSize Built, MachineSize Reduced)
{
    public override string ToString() => $"{Name}: from {Before} to {Built}, reduced to {Reduced}";
}

/// <param name="Registers">Null for a two-way machine. The hidden output register does not count.</param>
public readonly record struct MachineSize(int States, int? Registers)
{
    public static MachineSize Of(Machine machine) => new(machine.StateCount, (machine as StreamingMachine)?.Registers.Count);

    public override string ToString() =>
        Registers is { } registers ? $"{Counted(States, "state")} and {Counted(registers, "register")}" : Counted(States, "state");

    private static string Counted(int count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
