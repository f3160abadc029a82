namespace TransducerGen.CompilerServices;

/// <summary>The automaton of an <c>sst</c> definition without its outputs. It finds where the definition, as written, rejects.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Domain
{
    private readonly CharacterMap _classes;
    private readonly string _packedRows;

    // A row for each state: the target plus 1 for each class, and last 1 if the state accepts. 0 rejects.
    private int[]? _rows;

    /// <summary>Takes the automaton, which is unpacked on first use.</summary>
    public Domain(CharacterMap classes, string packedRows) => (_classes, _packedRows) = (classes, packedRows);

    /// <summary>Reads on from a position. On a rejection the position and the state are left where it happened.</summary>
    internal bool Follow<TUnit>(ReadOnlySpan<TUnit> input, bool isLast, ref int position, ref int state)
    {
        var rows = _rows ??= new PackedNumbers(_packedRows).ReadRuns();
        var width = _classes.Count + 1;
        while (position < input.Length)
        {
            var character = Character.At(ref MemoryMarshal.GetReference(input), position, input.Length);
            var target = rows[(state * width) + _classes.ClassOf(character.Value)];
            if (target == 0)
            {
                return false;
            }

            state = target - 1;
            position += character.Width;
        }

        return !isLast || rows[(state * width) + _classes.Count] != 0;
    }
}
