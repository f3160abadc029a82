namespace TransducerGen.CompilerServices;

/// <summary>The automaton of an <c>sst</c> definition without its outputs. It finds where the definition, as written, rejects.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Domain
{
    private readonly CharacterMap _classes;

    // A row for each state: the target plus 1 for each class, and last 1 if the state accepts. 0 rejects.
    private readonly int[] _rows;

    /// <summary>Unpacks the automaton.</summary>
    public Domain(CharacterMap classes, string packedRows) => (_classes, _rows) = (classes, new PackedNumbers(packedRows).ReadRuns());

    /// <summary>Reads on from a position. On a rejection the position and the state are left where it happened.</summary>
    internal bool Follow<TUnit>(ReadOnlySpan<TUnit> input, bool isLast, ref int position, ref int state)
        where TUnit : unmanaged
    {
        var width = _classes.Count + 1;
        while (position < input.Length)
        {
            var character = Character.At(ref MemoryMarshal.GetReference(input), position, input.Length);
            var target = _rows[(state * width) + _classes.ClassOf(character.Value)];
            if (target == 0)
            {
                return false;
            }

            state = target - 1;
            position += character.Width;
        }

        return !isLast || _rows[(state * width) + _classes.Count] != 0;
    }
}
