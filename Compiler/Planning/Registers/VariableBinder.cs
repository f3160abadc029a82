using TransducerGen.Core;

namespace TransducerGen.Compiler.Planning;

/// <summary>
/// Gives the offsets and counts of one new shape their variables, and collects the updates that fill them.
/// An offset is named after its first use, so equal shapes get equal variables, and two ends that are known to be equal share one.
/// </summary>
internal sealed class VariableBinder(VariableTable variables)
{
    private readonly Dictionary<Place, int> _shared = [];
    private readonly List<OffsetUpdate> _offsets = [];
    private readonly List<CountUpdate> _counts = [];

    public EquatableArray<OffsetUpdate> Offsets => [.. _offsets];

    public EquatableArray<CountUpdate> Counts => [.. _counts];

    public EquatableArray<Piece> Bind(int register, EquatableArray<Piece> pieces, bool sharesVariables)
    {
        var bound = new List<Piece>();
        int slices = 0, repeats = 0;
        foreach (var piece in pieces)
        {
            bound.Add(piece switch
            {
                SlicePiece slice => slice with
                {
                    Start = Bind(slice.Start, new(register, slices, VariableRole.Start), sharesVariables),
                    End = Bind(slice.End, new(register, slices++, VariableRole.End), sharesVariables),
                },
                RepeatPiece repeat => repeat with { Times = Bind(repeat.Times, new(register, repeats++, VariableRole.Count)) },
                _ => piece,
            });
        }

        return [.. bound];
    }

    private Place Bind(Place value, VariableKey key, bool sharesVariables)
    {
        if (value == Place.Open)
        {
            return Place.Here;
        }

        if (!sharesVariables || !_shared.TryGetValue(value, out var variable))
        {
            variable = variables.NumberOf(key);
            if (sharesVariables)
            {
                _shared[value] = variable;
            }

            if (value != Place.Of(variable))
            {
                _offsets.Add(new(variable, value));
            }
        }

        return Place.Of(variable);
    }

    private Count Bind(Count value, VariableKey key)
    {
        var variable = variables.NumberOf(key);
        var bound = new Count([variable], 0);
        if (value != bound)
        {
            _counts.Add(new(variable, value));
        }

        return bound;
    }
}
