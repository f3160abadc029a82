namespace TransducerGen.CompilerServices;

/// <summary>
/// Turns noted matches into output, in one encoding. A <i>stretch</i> is a part of the input with all the matches in it.
/// It is written straight into the room at hand if that can be, and else by the <see cref="PartWriter"/>.
/// </summary>
internal sealed class Replacements<TUnit>
{
    private readonly Piece?[] _ofRule;
    private readonly int _notesPerMatch;
    private readonly PartWriter _partWriter;

    // False if a replacement can reject, or needs room of its own for an argument.
    private readonly bool _canFill;

    // If all matches get the same text, that text; the loops for this case do much less.
    private readonly TUnit[]? _constant;
    private readonly int _constantLength;

    public Replacements(Part[][] ofRule, int notesPerMatch, Callee? otherwise)
    {
        (_ofRule, _notesPerMatch, _partWriter) = (new Piece[ofRule.Length], notesPerMatch, new(ofRule, notesPerMatch, otherwise));
        HaveKnownLength = _canFill = otherwise is null;
        for (var rule = 0; rule < ofRule.Length; rule++)
        {
            for (var index = ofRule[rule].Length - 1; index >= 0; index--)
            {
                var part = ofRule[rule][index];
                _ofRule[rule] = new(part, _ofRule[rule]);
                HaveKnownLength &= part.Callee is null;
                _canFill &= part is { Argument: null, Callee: not { CanReject: true } };
            }
        }

        if (HaveKnownLength && notesPerMatch == 2 && ofRule[0] is [] or [{ Text: not null }])
        {
            var only = _ofRule[0] ?? new(new(""), next: null);
            (_constant, _constantLength) = (only.Text, only.Length);
        }
    }

    /// <summary>Whether the notes alone tell the length of the output. Only then may <see cref="Growth"/> be called.</summary>
    public bool HaveKnownLength { get; }

    /// <summary>How much longer a stretch becomes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Growth(ReadOnlySpan<int> notes)
    {
        if (_constant is null)
        {
            return GrowthByPieces(notes);
        }

        long growth = 0;
        for (var note = 0; note < notes.Length; note += 2)
        {
            growth += _constantLength - (At(notes, note + 1) - At(notes, note));
        }

        return growth;
    }

    /// <summary>Writes the stretch from <paramref name="start"/> to <paramref name="end"/>.</summary>
    /// <returns>Its length; negative if it does not fit or needs <see cref="TryAppend"/>. The room may then hold anything.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TryFill<TEnds>(ReadOnlySpan<TUnit> input, int start, int end, ReadOnlySpan<int> notes, Span<TUnit> room)
        where TEnds : struct =>
        _constant is not null ? FillWithConstant<TEnds>(input, start, end, notes, room)
        : !_canFill ? -1
        : HaveKnownLength ? FillByPieces<TEnds, WithoutCalls>(input, start, end, notes, room)
        : FillByPieces<TEnds, WithCalls>(input, start, end, notes, room);

    /// <inheritdoc cref="PartWriter.TryAppend"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppend(
        scoped ReadOnlySpan<TUnit> input, int start, int end, scoped ReadOnlySpan<int> notes, long offset, ref Output<TUnit> output)
    {
        if (!notes.IsEmpty || !_canFill)
        {
            return TryAppendMatches(input, start, end, notes, offset, ref output);
        }

        output.AppendShort(input.Slice(start, end - start));
        return true;
    }

    /// <summary>For a whole input whose known length stays the same: whether its text does too.</summary>
    public bool ChangeNothing(ReadOnlySpan<TUnit> input, ReadOnlySpan<int> notes)
    {
        for (int note = 0, copied = 0, written = 0; note < notes.Length; copied = notes[note + 1], note += _notesPerMatch)
        {
            var kept = input.Slice(copied, notes[note] - copied);
            if (written != copied && !StandsAt(input, written, kept))
            {
                return false;
            }

            written += kept.Length;
            for (var piece = FirstPiece(ref At(notes, note)); piece is not null; piece = piece.Next)
            {
                var text = piece.Text is not null
                    ? piece.Text.AsSpan(0, piece.Length)
                    : PartWriter.GroupAt(input, notes, note + piece.Note);
                if (!StandsAt(input, written, text))
                {
                    return false;
                }

                written += text.Length;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int At(ReadOnlySpan<int> notes, int index) => ref Units.Add(ref MemoryMarshal.GetReference(notes), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StandsAt(ReadOnlySpan<TUnit> input, int offset, ReadOnlySpan<TUnit> text) =>
        typeof(TUnit) == typeof(char)
            ? Units.Named<TUnit, char>(input.Slice(offset)).StartsWith(Units.Named<TUnit, char>(text))
            : Units.Named<TUnit, byte>(input.Slice(offset)).StartsWith(Units.Named<TUnit, byte>(text));

    // With several rules, the count of notes is odd and the last names the rule.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Piece? FirstPiece(ref int match) =>
        Units.Add(ref Units.First(_ofRule), (_notesPerMatch & 1) == 0 ? 0 : Units.Add(ref match, _notesPerMatch - 1));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryAppendMatches(
        scoped ReadOnlySpan<TUnit> input, int start, int end, scoped ReadOnlySpan<int> notes, long offset, ref Output<TUnit> output)
    {
        var length = TryFill<Tight>(input, start, end, notes, output.Free);
        output.Advance(Math.Max(length, 0));
        return length >= 0 || _partWriter.TryAppend(input, start, end, notes, offset, ref output);
    }

    private long GrowthByPieces(ReadOnlySpan<int> notes)
    {
        long growth = 0;
        for (var note = 0; note < notes.Length; note += _notesPerMatch)
        {
            growth -= At(notes, note + 1) - At(notes, note);
            for (var piece = FirstPiece(ref At(notes, note)); piece is not null; piece = piece.Next)
            {
                growth += piece.Text is not null ? piece.Length : At(notes, note + piece.Note + 1) - At(notes, note + piece.Note);
            }
        }

        return growth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FillWithConstant<TEnds>(ReadOnlySpan<TUnit> input, int start, int end, ReadOnlySpan<int> notes, Span<TUnit> output)
        where TEnds : struct
    {
        var room = new Room<TUnit, TEnds>(output);
        ref var constant = ref Units.First(_constant!);
        for (var note = 0; note < notes.Length; note += 2)
        {
            room.Put(input, start, At(notes, note) - start);
            room.PutPadded(ref constant, _constantLength);
            start = At(notes, note + 1);
        }

        room.Put(input, start, end - start);
        return room.Result;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FillByPieces<TEnds, TCalls>(ReadOnlySpan<TUnit> input, int start, int end, ReadOnlySpan<int> notes, Span<TUnit> output)
        where TEnds : struct
        where TCalls : struct
    {
        var room = new Room<TUnit, TEnds>(output);
        ref var match = ref MemoryMarshal.GetReference(notes);
        ref var notesEnd = ref Units.Add(ref match, notes.Length);
        for (; !Unsafe.AreSame(ref match, ref notesEnd); match = ref Units.Add(ref match, _notesPerMatch))
        {
            room.Put(input, start, match - start);
            for (var piece = FirstPiece(ref match); piece is not null; piece = piece.Next)
            {
                if (piece.Text is not null)
                {
                    room.PutPadded(ref Units.First(piece.Text), piece.Length);
                    continue;
                }

                // Both notes of a group that took no part are -1.
                ref var note = ref Units.Add(ref match, piece.Note);
                int count = Unsafe.Add(ref note, 1) - note, group = note & ~(note >> 31);
                if (typeof(TCalls) == typeof(WithoutCalls) || piece.Callee is null)
                {
                    room.Put(input, group, count);
                }
                else
                {
                    piece.Callee.Fill(ref Units.Add(ref MemoryMarshal.GetReference(input), group), count, ref room);
                }
            }

            start = Unsafe.Add(ref match, 1);
        }

        room.Put(input, start, end - start);
        return room.Result;
    }

    // As type arguments. A loop with no call in it keeps all its variables in registers.
    private readonly struct WithCalls;

    private readonly struct WithoutCalls;

    /// <summary>A part, laid out for this encoding. They are linked, since a loop over an array would take two more registers.</summary>
    private sealed class Piece(Part part, Piece? next)
    {
        public readonly Piece? Next = next;

        /// <summary>With <see cref="Moves.Short"/> units of padding; null for a group.</summary>
        public readonly TUnit[]? Text = part.Text is null ? null : Units.Encode<TUnit>(part.Text + new string(' ', Moves.Short));

        /// <summary>What is applied to the group, if anything is.</summary>
        public readonly Callee? Callee = part.Callee;

        /// <summary>Where the group's start is among the notes of a match.</summary>
        public readonly int Note = 2 * part.Group;

        public int Length => Text!.Length - Moves.Short;
    }
}
