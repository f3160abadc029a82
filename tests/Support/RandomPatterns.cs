using System.Text.RegularExpressions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;

namespace TransducerGen.TestSupport;

/// <summary>What a random pattern has in it, so that a test can show that it met each.</summary>
[Flags]
public enum PatternFeatures
{
    None = 0,
    LazyLoop = 1,
    CountedLoop = 2,
    CaptureInLoop = 4,
    NamedGroup = 8,
    Anchor = 16,
    Lookahead = 32,
    Lookbehind = 64,
    NestedLookaround = 128,
    InlineOptions = 256,
    Options = 512,
    Atomic = 1 << 10,
    PreviousMatchEnd = 1 << 11,
    BackReference = 1 << 12,
    Conditional = 1 << 13,
    CaptureInLookaround = 1 << 14,
    EcmaScript = 1 << 15,
    CodeUnits = 1 << 16,

    /// <summary>A count that gives the one-pass machine too many states, unless the rest of the pattern happens to prevent it.</summary>
    LongCount = 1 << 17,
}

/// <summary>The arguments of one <c>Regex.Replace</c>.</summary>
public sealed record RandomPattern(string Pattern, string Replacement, RegexOptions Options, PatternFeatures Features)
{
    public Reading Reading => Features.HasFlag(PatternFeatures.CodeUnits) ? Reading.CodeUnits : Reading.Unchosen;

    public ReplaceSource Source => new(Pattern, Replacement, (int)Options, Reading);
}

/// <summary>Makes valid, supported patterns over a few characters, and inputs over the same ones.</summary>
public sealed class RandomPatterns
{
    private static readonly string[] Characters = ["a", "a", "a", "b", "b", "c", "A", "1", "-", @"\n", @"\ ", "é", "☃"];
    private static readonly string[] Sets =
        [".", ".", "[ab]", "[^a]", "[a-c]", @"\w", @"\W", @"\d", @"\s", @"\S", @"[^\n-]", @"[\w-[b]]", @"\p{Lu}", @"\P{L}"];
    private static readonly string[] Halves = [@"\p{Cs}", @"\uD83D", @"[\uDC00-\uDFFF]", @"[\u0080-\uFFFF]", "😀", "[😀a]", "[^b]+", ".*?"];
    private static readonly string[] LongCounts = ["a.{14}", "[ab]*a[ab]{12}", @"(?:\w[ -]?){9,16}", "a[^c]{0,40}?b.{11}"];
    private static readonly string[] FewTexts = ["[ab]", "[ab]", "a|b|ab", "a?", "[a-c]b?", "", "[aA1-]{1,2}"];
    private static readonly string[] Anchors = ["^", "$", @"\A", @"\z", @"\Z", @"\b", @"\b", @"\B"];
    private static readonly string[] Counts =
        ["*", "*", "*", "+", "+", "+", "?", "?", "{2}", "{0,2}", "{1,2}", "{2,}", "{2,3}", "{2,4}", "{0}"];
    private static readonly string[] InlineOptions = ["i", "m", "s", "-i", "x", "n", "im-s"];
    private static readonly string[] Substitutions =
        ["$1", "$1", "$1", "$2", "$2", "$3", "${1}", "${x}", "${y}", "$&", "$0", "$+", "$$", "-", "X", "é"];

    private static readonly RegexOptions[] AllOptions =
    [
        RegexOptions.IgnoreCase, RegexOptions.Multiline, RegexOptions.Singleline,
        RegexOptions.ExplicitCapture, RegexOptions.IgnorePatternWhitespace,
    ];

    private readonly Random _random;
    private readonly bool _isExtended;
    private PatternFeatures _features;

    private RandomPatterns(Random random, bool isExtended) => (_random, _isExtended) = (random, isExtended);

    /// <summary>Of the features for which the one-pass machine is nearly always small.</summary>
    public static RandomPattern Next(Random random) => new RandomPatterns(random, isExtended: false).NextPattern();

    /// <summary>
    /// Of every feature, in either reading. Now and then it is refused, as when a group in lookaround has no upper length.
    /// </summary>
    public static RandomPattern NextExtended(Random random) => new RandomPatterns(random, isExtended: true).NextPattern();

    /// <summary>Has surrogates, in pairs and alone, if the pattern reads code units.</summary>
    public static string NextInput(Random random, RandomPattern pattern)
    {
        var input = NextInput(random, pattern.Features.HasFlag(PatternFeatures.LongCount) ? 40 : 12);
        for (var count = pattern.Reading == Reading.CodeUnits ? random.Next(4) : 0; count > 0; count--)
        {
            input = input.Insert(random.Next(input.Length + 1), random.GetItems(["😀", "😀", "𝐀", "\uD83D", "\uDE00"], 1)[0]);
        }

        return input;
    }

    /// <summary>Has no surrogates, on which results differ from those of <c>Regex</c> by design.</summary>
    public static string NextInput(Random random, int maxLength = 12)
    {
        var letters = random.Next(3) switch { 0 => "aab", 1 => "aabbc \n", _ => "aaabbcAB1- \néÉ☃" };
        return new(random.GetItems<char>(letters, random.Next(maxLength + 1)));
    }

    private RandomPattern NextPattern()
    {
        var options = AllOptions.Where(_ => _random.Next(8) == 0).Aggregate(RegexOptions.None, (all, option) => all | option);
        if (_isExtended && _random.Next(10) == 0)
        {
            options = (options & (RegexOptions.IgnoreCase | RegexOptions.Multiline)) | RegexOptions.ECMAScript;
            Note(PatternFeatures.EcmaScript, true);
        }

        Note(PatternFeatures.Options, options != RegexOptions.None);
        Note(PatternFeatures.CodeUnits, _isExtended && _random.Next(4) == 0);
        var pattern = Choice(new(Depth: _random.Next(1, 4), InLoop: false, InLookaround: false)).Text;
        if ((_features & (PatternFeatures.BackReference | PatternFeatures.Conditional)) != 0
            && !pattern.Contains("(?<r>", StringComparison.Ordinal))
        {
            pattern = $"(?<r>{Pick(FewTexts)}){Pick(["", "", "?"])}{pattern}";
        }

        var replacement = string.Concat(_random.GetItems(Substitutions, _random.Next(4)));
        return new(pattern, _random.Next(5) == 0 ? replacement : $"<{replacement}>", options, _features);
    }

    private Part Choice(Place place)
    {
        var branches = Enumerable.Range(0, _random.Next(8) switch { 0 => 3, < 3 => 2, _ => 1 }).Select(_ => Sequence(place)).ToList();
        return new(string.Join("|", branches.Select(branch => branch.Text)), branches.Any(branch => branch.CanBeEmpty));
    }

    private Part Sequence(Place place)
    {
        var pieces = Enumerable.Range(0, _random.Next(16) == 0 ? 0 : _random.Next(1, 4)).Select(_ => Piece(place)).ToList();
        return new(string.Concat(pieces.Select(piece => piece.Text)), pieces.All(piece => piece.CanBeEmpty));
    }

    private Part Piece(Place place)
    {
        if (_random.Next(40) == 0)
        {
            return new(Noted(PatternFeatures.InlineOptions, $"(?{Pick(InlineOptions)})"), true);
        }

        if (_random.Next(5) > 1)
        {
            return Atom(place);
        }

        var atom = Atom(place with { InLoop = true });
        var count = Pick(Counts);
        Note(PatternFeatures.CountedLoop, count[0] == '{');

        // On +? after something empty, .NET's interpreter loses the start of the match or does not return.
        var lazy = _random.Next(3) == 0 && !(count == "+" && atom.CanBeEmpty) ? Noted(PatternFeatures.LazyLoop, "?") : "";
        return new(atom.Text + count + lazy, atom.CanBeEmpty || count is "*" or "?" or ['{', '0', ..]);
    }

    private Part Atom(Place place) => _isExtended && _random.Next(4) == 0 ? ExtendedAtom(place) : PlainAtom(place);

    // References and conditionals speak of the group r, which has few texts.
    private Part ExtendedAtom(Place place)
    {
        var inner = place with { Depth = place.Depth - 1 };
        return _random.Next(place.Depth > 0 ? 15 : 8) switch
        {
            0 => new(Noted(PatternFeatures.PreviousMatchEnd, Pick([@"\G", @"\G", @"(?<=\G.{1,2})", @"(?!\G)"])), true),
            1 or 2 => new(Noted(PatternFeatures.BackReference, @"\k<r>"), true),
            3 or 4 => new($"(?<r>{Pick(FewTexts)})", true),
            5 when _random.Next(4) == 0 => new($"(?:{Noted(PatternFeatures.LongCount, Pick(LongCounts))})", false),
            < 8 => _features.HasFlag(PatternFeatures.CodeUnits) ? new($"(?:{Pick(Halves)})", true) : PlainAtom(place),
            8 or 9 => Conditional("r", inner),
            10 => Conditional(Pick(["?=", "?!", "?<=", "?:"]) + Choice(inner with { InLookaround = true }).Text, inner),
            11 => new(
                Noted(PatternFeatures.CaptureInLookaround, $"(?{Pick(["=", "<="])}({Pick(Sets)}{Pick(["", "?", "{1,2}", "+"])}))"), true),
            _ => Atomic(Choice(inner)),
        };
    }

    // .NET allows no options directly inside a conditional, hence the groups.
    private Part Conditional(string condition, Place place)
    {
        var branches = Enumerable.Range(0, _random.Next(1, 3)).Select(_ => $"(?:{Sequence(place).Text})");
        var guard = condition == "r" ? "r" : $"?:({condition})";
        return new(Noted(PatternFeatures.Conditional, $"(?({guard}){string.Join("|", branches)})"), true);
    }

    private Part Atomic(Part body) => body with { Text = Noted(PatternFeatures.Atomic, $"(?>{body.Text})") };

    private Part PlainAtom(Place place) => _random.Next(place.Depth > 0 ? 16 : 10) switch
    {
        < 6 => new(Pick(Characters), false),
        < 9 => new(Pick(Sets), false),
        9 => new(Noted(PatternFeatures.Anchor, Pick(Anchors)), true),
        10 => Lookaround(place with { Depth = place.Depth - 1 }),
        _ => Group(place with { Depth = place.Depth - 1 }),
    };

    private Part Lookaround(Place place)
    {
        Note(PatternFeatures.NestedLookaround, place.InLookaround);
        var direction = _random.Next(2) == 0 ? Noted(PatternFeatures.Lookahead, "") : Noted(PatternFeatures.Lookbehind, "<");
        return new($"(?{direction}{Pick(["=", "!"])}{Choice(place with { InLookaround = true }).Text})", true);
    }

    private Part Group(Place place)
    {
        var body = Choice(place);
        return body with { Text = $"({Opening(place)}{body.Text})" };
    }

    private string Opening(Place place)
    {
        if ((place.InLookaround && !_isExtended) || _random.Next(4) == 0)
        {
            return _random.Next(4) == 0 ? Noted(PatternFeatures.InlineOptions, $"?{Pick(InlineOptions)}:") : "?:";
        }

        Note(PatternFeatures.CaptureInLoop, place.InLoop);
        return _random.Next(4) == 0 ? Noted(PatternFeatures.NamedGroup, Pick(["?<x>", "?<y>", "?'x'", "?<2>"])) : "";
    }

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];

    private void Note(PatternFeatures feature, bool present) => _features |= present ? feature : PatternFeatures.None;

    private string Noted(PatternFeatures feature, string text)
    {
        _features |= feature;
        return text;
    }

    private sealed record Part(string Text, bool CanBeEmpty);

    private sealed record Place(int Depth, bool InLoop, bool InLookaround);
}
