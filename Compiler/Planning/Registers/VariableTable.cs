using TransducerGen.Core;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

internal enum VariableRole
{
    Start,
    End,
    Count,
}

/// <param name="Ordinal">Which of the register's slices, or which of its repeats.</param>
internal readonly record struct VariableKey(int Register, int Ordinal, VariableRole Role);

/// <summary>The variables of one plan.</summary>
internal sealed class VariableTable
{
    private readonly Numbering<VariableKey> _keys = new();

    public int NumberOf(VariableKey key) => _keys.NumberOf(key);

    public EquatableArray<Variable> Describe(EquatableArray<Register> registers) => [.. _keys.Values.Select(key => new Variable(
        FormattableString.Invariant($"{registers[key.Register].Name}{key.Role}{(key.Ordinal > 0 ? key.Ordinal + 1 : null)}"),
        key.Role == VariableRole.Count))];
}
