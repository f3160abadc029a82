using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>A position in a pattern or a replacement, with the small steps that all of their parsers take.</summary>
internal sealed class PatternCursor(string text)
{
    /// <summary>What <see cref="Peek"/> gives past the end.</summary>
    public const int End = -1;

    private const int MaxNesting = 100;

    private string _text = text;
    private int _end = text.Length;

    public int Position { get; set; }

    /// <summary>Whether the halves of a surrogate pair are two characters.</summary>
    public bool ReadsCodeUnits { get; init; }

    /// <summary>Whether escapes and classes have the meaning that <c>RegexOptions.ECMAScript</c> gives them.</summary>
    public bool IsEcmaScript { get; init; }

    /// <summary>The first thing read that speaks of surrogates, or of a range across them.</summary>
    public TextRange? SurrogateMention { get; set; }

    public bool AtEnd => Position >= _end;

    public bool SeesDigit => Peek() is >= '0' and <= '9';

    public int Peek(int ahead = 0) => Position + ahead < _end ? _text[Position + ahead] : End;

    public bool Sees(string expected) =>
        Position + expected.Length <= _end && string.CompareOrdinal(_text, Position, expected, 0, expected.Length) == 0;

    public bool TryTake(char expected)
    {
        var found = Peek() == expected;
        Position += found ? 1 : 0;
        return found;
    }

    public int TakeCodePoint()
    {
        var codePoint = ReadsCodeUnits ? _text[Position] : CodePoints.At(_text, Position);
        Position += CodePoints.Utf16Length(codePoint);
        return codePoint;
    }

    public string TakeWhile(Func<char, bool> takes)
    {
        var start = Position;
        while (!AtEnd && takes(_text[Position]))
        {
            Position++;
        }

        return TextFrom(start);
    }

    /// <summary>Reads a group's name, which may be empty.</summary>
    public string TakeName() => TakeWhile(c => UnicodeTables.BoundaryWord.Contains(c));

    public string TakeDigits() => TakeWhile(c => c is >= '0' and <= '9');

    public int TakeNumber()
    {
        var start = Position;
        long value = 0;
        foreach (var digit in TakeDigits())
        {
            value = (value * 10) + (digit - '0');
            if (value > int.MaxValue)
            {
                throw Error(start, "This number is too large.");
            }
        }

        return (int)value;
    }

    public string TextFrom(int start) => _text[start..Position];

    /// <summary>Reads a stretch of a text that starts with this one as if it were all, and then comes back.</summary>
    public T Within<T>(string longer, TextRange stretch, Func<T> read)
    {
        var outer = (Position, _end);
        (_text, Position, _end) = (longer, stretch.Start, stretch.End);
        var result = read();
        (Position, _end) = outer;
        return result;
    }

    public void NoteSurrogates(int start, bool areMentioned) =>
        SurrogateMention ??= areMentioned ? TextRange.Between(start, Position) : null;

    public void CheckNesting(int depth, int start)
    {
        if (depth > MaxNesting)
        {
            throw Error(
                start,
                FormattableString.Invariant($"Nesting passes the limit of {MaxNesting} deep, which is fixed. Flatten the pattern."),
                FindingKind.Limit);
        }
    }

    /// <summary>A fault in what has been read since <paramref name="start"/>.</summary>
    public PatternException Error(int start, string message, FindingKind kind = FindingKind.Syntax) =>
        new(kind, TextRange.Between(start, Position), message);

    /// <summary>Refuses what has been read since <paramref name="start"/>, which .NET would accept.</summary>
    public PatternException Unsupported(int start, string message) => Error(start, message, FindingKind.UnsupportedPattern);

    /// <summary>A fault at the next character.</summary>
    public PatternException ErrorHere(string message) =>
        new(FindingKind.Syntax, new(Position, AtEnd ? 0 : CodePoints.Utf16Length(CodePoints.At(_text, Position))), message);
}
