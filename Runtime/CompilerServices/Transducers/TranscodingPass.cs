namespace TransducerGen.CompilerServices;

/// <summary>
/// Gives UTF-8 to a pass that reads UTF-16 code units, and so can split a character. A half that comes out alone
/// becomes U+FFFD, as does each byte of the input that is not well-formed.
/// </summary>
internal sealed class TranscodingPass(Pass<char> inner) : Pass<byte>
{
    private const int StepLength = 1024;

    // The start of a character that the next piece completes, with room to complete it.
    private readonly byte[] _cut = new byte[4];
    private int _cutLength;

    // A high surrogate at the end of the output so far, or 0.
    private char _high;

    public override long Held => inner.Held + _cutLength;

    /// <summary>The same for a whole input.</summary>
    public static bool TryAppend(TextTransducer transducer, ReadOnlySpan<byte> input, ref Output<byte> output, bool throwIfRejected)
    {
        var decoded = Pool.Rent<char>(input.Length);
        var result = Output<char>.Keeping(default, expected: input.Length);
        try
        {
            var accepted = transducer.TryAppend(decoded.AsSpan(0, Decode(input, decoded)), ref result, throwIfRejected);
            Encode(result.Text, ref output);
            return accepted;
        }
        finally
        {
            result.Dispose();
            Pool.Return(decoded, input.Length);
        }
    }

    public override void Write(scoped ReadOnlySpan<byte> piece, bool isLast, ref Output<byte> output)
    {
        for (; _cutLength > 0 && !piece.IsEmpty; piece = piece.Slice(1))
        {
            _cut[_cutLength] = piece[0];
            WriteWholeCharacters(_cut.AsSpan(0, _cutLength + 1), isLast: false, ref output);
        }

        if (_cutLength == 0 || isLast)
        {
            WriteWholeCharacters(_cutLength > 0 ? _cut.AsSpan(0, _cutLength) : piece, isLast, ref output);
        }
    }

    public override void Reset()
    {
        inner.Reset();
        (_cutLength, _high) = (0, '\0');
    }

    // One character for each ill-formed byte, as everywhere else here; the platform gives one for each broken sequence.
    private static int Decode(ReadOnlySpan<byte> utf8, Span<char> utf16)
    {
        int read = 0, written = 0;
        while (read < utf8.Length)
        {
#if NET
            System.Text.Unicode.Utf8.ToUtf16(
                utf8.Slice(read), utf16.Slice(written), out var bytes, out var chars, replaceInvalidSequences: false);
            (read, written) = (read + bytes, written + chars);
#endif
            if (read < utf8.Length)
            {
                var character = Character.At(ref MemoryMarshal.GetReference(utf8), read, utf8.Length);
                written = Put.CodePoint(ref MemoryMarshal.GetReference(utf16), written, character.Value);
                read += character.Width;
            }
        }

        return written;
    }

    // Not through an Encoding, which allocates when it meets a half alone.
    private static void Encode(scoped ReadOnlySpan<char> text, ref Output<byte> output)
    {
        Span<byte> utf8 = stackalloc byte[(3 * StepLength) + Put.Slack];
        for (int count; !text.IsEmpty; text = text.Slice(count))
        {
            count = text.Length <= StepLength ? text.Length : StepLength - Character.CutLength(text.Slice(0, StepLength));
#if NET
            System.Text.Unicode.Utf8.FromUtf16(text.Slice(0, count), utf8, out _, out var written);
#else
            var written = 0;
            for (var read = 0; read < count;)
            {
                var character = Character.At(ref MemoryMarshal.GetReference(text), read, count);
                written = Put.CodePoint(ref utf8[0], written, character.Value is >= 0xD800 and <= 0xDFFF ? 0xFFFD : character.Value);
                read += character.Width;
            }

#endif
            output.Append(utf8.Slice(0, written));
        }
    }

    private void WriteWholeCharacters(scoped ReadOnlySpan<byte> text, bool isLast, ref Output<byte> output)
    {
        Span<char> decoded = stackalloc char[StepLength];
        var result = Output<char>.Keeping(stackalloc char[2 * StepLength]);
        try
        {
            for (var ends = false; !ends;)
            {
                var step = text.Slice(0, Math.Min(text.Length, StepLength));
                ends = step.Length == text.Length;
                step = step.Slice(0, step.Length - (ends && isLast ? 0 : Character.CutLength(step)));
                text = text.Slice(step.Length);

                result.Clear();
                decoded[0] = _high;
                result.Append(decoded.Slice(0, _high == 0 ? 0 : 1));
                inner.Write(decoded.Slice(0, Decode(step, decoded)), ends && isLast, ref result);
                var whole = result.Text.Length - (ends && isLast ? 0 : Character.CutLength<char>(result.Text));
                _high = whole < result.Text.Length ? result.Text[whole] : '\0';
                Encode(result.Text.Slice(0, whole), ref output);
            }
        }
        catch (TransducerException)
        {
            // What came before the rejection is passed on, as it would be after a cut.
            Encode(result.Text.Slice(0, result.Text.Length - Character.CutLength<char>(result.Text)), ref output);
            throw;
        }
        finally
        {
            result.Dispose();
        }

        text.CopyTo(_cut);
        _cutLength = text.Length;
    }
}
