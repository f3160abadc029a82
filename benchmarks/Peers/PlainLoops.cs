using System.Buffers;
using System.Runtime.CompilerServices;

namespace TransducerGen.Benchmarks;

/// <summary>
/// The examples' jobs one character at a time, as they are written by hand. They trust the destination to be large enough.
/// </summary>
internal static class PlainLoops
{
    public static OperationStatus HtmlEscape(ReadOnlySpan<char> input, Span<char> destination, out int written)
    {
        var filled = 0;
        for (var i = 0; i < input.Length; i++)
        {
            switch (input[i])
            {
                case '<': filled = Put("&lt;", destination, filled); break;
                case '>': filled = Put("&gt;", destination, filled); break;
                case '&': filled = Put("&amp;", destination, filled); break;
                case '"': filled = Put("&quot;", destination, filled); break;
                case '\'': filled = Put("&#39;", destination, filled); break;
                case >= '\u00A0' and <= '\u00FF': filled = Put($"&#{(int)input[i]};", destination, filled); break;
                case >= '\uD800' and <= '\uDBFF':
                    filled = Put($"&#{char.ConvertToUtf32(input[i], input[++i])};", destination, filled);
                    break;
                default: destination[filled++] = input[i]; break;
            }
        }

        return Done(filled, out written);
    }

    public static OperationStatus JsonEscape(ReadOnlySpan<char> input, Span<char> destination, out int written)
    {
        var filled = 0;
        foreach (var character in input)
        {
            switch (character)
            {
                case '"': filled = Put("\\\"", destination, filled); break;
                case '\\': filled = Put("\\\\", destination, filled); break;
                case '\n': filled = Put("\\n", destination, filled); break;
                case '\r': filled = Put("\\r", destination, filled); break;
                case '\t': filled = Put("\\t", destination, filled); break;
                case < ' ': filled = Put($"\\u{(int)character:X4}", destination, filled); break;
                default: destination[filled++] = character; break;
            }
        }

        return Done(filled, out written);
    }

    public static OperationStatus CsvColumns(ReadOnlySpan<char> input, Span<char> destination, out int written)
    {
        int filled = 0, column = 0, rowStart = 0, firstEnd = 0;
        var quoted = false;
        for (var i = 0; i <= input.Length; i++)
        {
            var character = i < input.Length ? input[i] : '\n';
            quoted ^= character == '"';
            if (quoted || character is not (',' or '\n'))
            {
                if (column == 2)
                {
                    destination[filled++] = character;
                }

                continue;
            }

            firstEnd = column == 0 ? i : firstEnd;
            if (column++ == 2)
            {
                destination[filled++] = ',';
                for (var held = rowStart; held < firstEnd; held++)
                {
                    destination[filled++] = input[held];
                }
            }

            if (character == '\n' && i < input.Length)
            {
                destination[filled++] = '\n';
                (column, rowStart) = (0, i + 1);
            }
        }

        return Done(filled, out written);
    }

    public static OperationStatus Blocks(ReadOnlySpan<char> input, Span<char> destination, out int written)
    {
        int filled = 0, owed = 0;
        for (var i = 0; i <= input.Length; i++)
        {
            if (i < input.Length && input[i] == 'a')
            {
                destination[filled++] = 'a';
                owed++;
                continue;
            }

            for (; owed > 0; owed--)
            {
                destination[filled++] = 'b';
            }
        }

        return Done(filled, out written);
    }

    public static OperationStatus ReverseLines(ReadOnlySpan<char> input, Span<char> destination, out int written)
    {
        var filled = 0;
        for (var end = input is [.., '\n'] ? input.Length - 1 : input.Length; end >= 0 && !input.IsEmpty;)
        {
            var start = end;
            while (start > 0 && input[start - 1] != '\n')
            {
                start--;
            }

            for (var i = start; i < end; i++)
            {
                destination[filled++] = input[i];
            }

            destination[filled++] = '\n';
            end = start - 1;
        }

        return Done(filled, out written);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(string text, Span<char> destination, int filled)
    {
        text.CopyTo(destination[filled..]);
        return filled + text.Length;
    }

    private static OperationStatus Done(int filled, out int written)
    {
        written = filled;
        return OperationStatus.Done;
    }
}
