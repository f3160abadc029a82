namespace TransducerGen.CompilerServices;

/// <summary>Turns noted matches into output, in one encoding. A <i>stretch</i> is a part of the input with all the matches in it.</summary>
internal sealed class Replacements<TUnit>
    where TUnit : unmanaged
{
    private const int MappedStep = 256;

    private readonly Piece[][] _ofRule;
    private readonly int _notesPerMatch;

    // If all matches get the same text, that text; the loops for this case do much less.
    private readonly TUnit[]? _constant;
    private readonly int _constantLength;

    public Replacements(Part[][] ofRule, int notesPerMatch)
    {
        (_ofRule, _notesPerMatch, HaveKnownLength) = (new Piece[ofRule.Length][], notesPerMatch, true);
        for (var rule = 0; rule < ofRule.Length; rule++)
        {
            _ofRule[rule] = new Piece[ofRule[rule].Length];
            for (var index = 0; index < ofRule[rule].Length; index++)
            {
                _ofRule[rule][index] = new(ofRule[rule][index]);
                HaveKnownLength &= ofRule[rule][index].Mapping == Mapping.Identity;
            }
        }

        if (notesPerMatch == 2 && ofRule[0] is [] or [{ Text: not null }])
        {
            var only = ofRule[0] is [] ? new(new("")) : _ofRule[0][0];
            (_constant, _constantLength) = (only.Text, only.Length);
        }
    }

    /// <summary>Whether the notes alone tell the length of the output. Only then may <see cref="Growth"/> and <see cref="Fill"/> be called.</summary>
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

    /// <summary>Writes the stretch from <paramref name="start"/> to the end of <paramref name="input"/>, for which there must be room.</summary>
    public void Fill(ReadOnlySpan<TUnit> input, int start, ReadOnlySpan<int> notes, Span<TUnit> output)
    {
        ref var from = ref MemoryMarshal.GetReference(input);
        ref var to = ref MemoryMarshal.GetReference(output);
        var written = 0;
        if (_constant is not null)
        {
            for (var note = 0; note < notes.Length; note += 2)
            {
                written = Moves.Put(ref from, start, At(notes, note) - start, input.Length, ref to, written, output.Length);
                written = Moves.PutPadded(ref Units.First(_constant), _constantLength, ref to, written, output.Length);
                start = At(notes, note + 1);
            }
        }
        else
        {
            (start, written) = FillByPieces(input, start, notes, output);
        }

        Moves.Put(ref from, start, input.Length - start, input.Length, ref to, written, output.Length);
    }

    /// <summary>Writes the stretch from <paramref name="start"/> to <paramref name="end"/>. Groups in lookaround may lie outside it.</summary>
    public void Append(scoped ReadOnlySpan<TUnit> input, int start, int end, scoped ReadOnlySpan<int> notes, ref Output<TUnit> output)
    {
        if (HaveKnownLength && end - start + Growth(notes) is var length && length <= output.Free.Length)
        {
            Fill(input.Slice(0, end), start, notes, output.Free);
            output.Advance((int)length);
            return;
        }

        for (var note = 0; note < notes.Length; note += _notesPerMatch)
        {
            output.Append(input.Slice(start, notes[note] - start));
            foreach (ref readonly var piece in PiecesAt(notes, note).AsSpan())
            {
                AppendMapped(TextOf(piece, input, notes, note), piece.Part, ref output);
            }

            start = notes[note + 1];
        }

        output.Append(input.Slice(start, end - start));
    }

    /// <summary>For a whole input whose length stays the same: whether its text does too.</summary>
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
            foreach (ref readonly var piece in PiecesAt(notes, note).AsSpan())
            {
                var text = TextOf(piece, input, notes, note);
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
    private static int At(ReadOnlySpan<int> notes, int index) => Units.Add(ref MemoryMarshal.GetReference(notes), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StandsAt(ReadOnlySpan<TUnit> input, int offset, ReadOnlySpan<TUnit> text) =>
        MemoryMarshal.Cast<TUnit, char>(text) is var chars && typeof(TUnit) == typeof(char)
            ? MemoryMarshal.Cast<TUnit, char>(input.Slice(offset)).StartsWith(chars)
            : MemoryMarshal.AsBytes(input.Slice(offset)).StartsWith(MemoryMarshal.AsBytes(text));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<TUnit> TextOf(in Piece piece, ReadOnlySpan<TUnit> input, scoped ReadOnlySpan<int> notes, int note) =>
        piece.Text is not null ? piece.Text.AsSpan(0, piece.Length)
        : notes[note + piece.Note] is >= 0 and var start ? input.Slice(start, notes[note + piece.Note + 1] - start)
        : [];

    internal static void AppendMapped(scoped ReadOnlySpan<TUnit> text, Part part, ref Output<TUnit> output)
    {
        if (part.Mapping == Mapping.Identity)
        {
            output.Append(text);
            return;
        }

        ref var from = ref MemoryMarshal.GetReference(text);
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = text.Length - start <= MappedStep ? text.Length : Character.WholeLength(ref from, start + MappedStep, text.Length);
            output.Reserve(Mappings.MaxLength(part.Mapping, part.Digits, end - start) + 1);
            output.Advance(Mappings.PutSlice(ref MemoryMarshal.GetReference(output.Free), 0, part.Mapping, part.Digits, ref from, start, end));
        }
    }

    // With several rules, the count of notes is odd and the last names the rule.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Piece[] PiecesAt(ReadOnlySpan<int> notes, int note) => _ofRule[_notesPerMatch % 2 == 0 ? 0 : At(notes, note + _notesPerMatch - 1)];

    private long GrowthByPieces(ReadOnlySpan<int> notes)
    {
        long growth = 0;
        for (var note = 0; note < notes.Length; note += _notesPerMatch)
        {
            growth -= At(notes, note + 1) - At(notes, note);
            foreach (ref readonly var piece in PiecesAt(notes, note).AsSpan())
            {
                growth += piece.Text is not null ? piece.Length : At(notes, note + piece.Note + 1) - At(notes, note + piece.Note);
            }
        }

        return growth;
    }

    private (int Copied, int Written) FillByPieces(ReadOnlySpan<TUnit> input, int start, ReadOnlySpan<int> notes, Span<TUnit> output)
    {
        ref var from = ref MemoryMarshal.GetReference(input);
        ref var to = ref MemoryMarshal.GetReference(output);
        var written = 0;
        for (var note = 0; note < notes.Length; note += _notesPerMatch)
        {
            written = Moves.Put(ref from, start, At(notes, note) - start, input.Length, ref to, written, output.Length);
            foreach (ref readonly var piece in PiecesAt(notes, note).AsSpan())
            {
                if (piece.Text is not null)
                {
                    written = Moves.PutPadded(ref Units.First(piece.Text), piece.Length, ref to, written, output.Length);
                }
                else if (At(notes, note + piece.Note) is >= 0 and var group)
                {
                    written = Moves.Put(ref from, group, At(notes, note + piece.Note + 1) - group, input.Length, ref to, written, output.Length);
                }
            }

            start = At(notes, note + 1);
        }

        return (start, written);
    }

    private readonly struct Piece
    {
        public readonly Part Part;

        /// <summary>With <see cref="Moves.Short"/> units of padding; null for a group.</summary>
        public readonly TUnit[]? Text;
        public readonly int Length;

        /// <summary>Where the group's start is among the notes of a match.</summary>
        public readonly int Note;

        public Piece(Part part)
        {
            (Part, Note) = (part, 2 * part.Group);
            Text = part.Text is null ? null : Units.Encode<TUnit>(part.Text + new string(' ', Moves.Short));
            Length = Text is null ? 0 : Text.Length - Moves.Short;
        }
    }
}
