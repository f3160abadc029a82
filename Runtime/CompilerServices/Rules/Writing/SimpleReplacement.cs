namespace TransducerGen.CompilerServices;

/// <summary>
/// A replacement with at most one group, which is what most are. A short string mostly has one match if it has any,
/// and for that case the loops of <see cref="Replacements{TUnit}"/> would cost more than the search did.
/// </summary>
internal sealed class SimpleReplacement
{
    private readonly string _before;

    // Where the group's start is among the notes; negative if there is no group.
    private readonly int _note;
    private readonly string _after;

    private SimpleReplacement(string before, int note, string after) => (_before, _note, _after) = (before, note, after);

    /// <summary>Null for any other replacement. The parts are text and plain groups.</summary>
    public static SimpleReplacement? Of(Part[] parts) => parts switch
    {
        [] => new("", -1, ""),
        [{ Text: { } text }] => new(text, -1, ""),
        [{ Text: null } group] => new("", 2 * group.Group, ""),
        [{ Text: { } text }, { Text: null } group] => new(text, 2 * group.Group, ""),
        [{ Text: null } group, { Text: { } text }] => new("", 2 * group.Group, text),
        [{ Text: { } before }, { Text: null } group, { Text: { } after }] => new(before, 2 * group.Group, after),
        _ => null,
    };

    /// <summary>The input with one match replaced; null if that may be the input itself.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public string? ReplaceOne(string input, ref int notes)
    {
        int start = notes, end = Unsafe.Add(ref notes, 1), groupStart = 0, groupLength = 0;
        if (_note >= 0)
        {
            groupStart = Math.Max(0, Units.Add(ref notes, _note));
            groupLength = Units.Add(ref notes, _note + 1) - Units.Add(ref notes, _note);
        }

        var growth = (long)_before.Length + _after.Length + (groupLength - (end - start));
        if (growth == 0 && (_before.Length == 0 || input[start] == _before[0]))
        {
            return null;
        }

        if (end - start == input.Length && _note < 0)
        {
            return _before;
        }

        var result = Moves.NewString(input.Length + growth);
        ref var from = ref Units.First(input);
        ref var to = ref Append(ref from, start, ref Units.First(result));
        to = ref Append(ref Units.First(_before), _before.Length, ref to);
        if (_note >= 0)
        {
            to = ref Append(ref Units.Add(ref from, groupStart), groupLength, ref to);
            to = ref Append(ref Units.First(_after), _after.Length, ref to);
        }

        Append(ref Units.Add(ref from, end), input.Length - end, ref to);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref char Append(ref char text, int count, ref char to)
    {
        if (count > 1)
        {
            Moves.Exactly(ref text, ref to, count);
        }
        else if (count == 1)
        {
            to = text;
        }

        return ref Units.Add(ref to, count);
    }
}
