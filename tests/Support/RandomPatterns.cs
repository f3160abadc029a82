using System.Text.RegularExpressions;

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
}

/// <summary>The arguments of one <c>Regex.Replace</c>.</summary>
public sealed record RandomPattern(string Pattern, string Replacement, RegexOptions Options, PatternFeatures Features);

/// <summary>Makes valid, supported patterns over a few characters, and inputs over the same ones.</summary>
public sealed class RandomPatterns
{
    private static readonly string[] Characters = ["a", "a", "a", "b", "b", "c", "A", "1", "-", @"\n", @"\ ", "é", "☃"];
    private static readonly string[] Sets = [".", ".", "[ab]", "[^a]", "[a-c]", @"\w", @"\W", @"\d", @"\s", @"\S", @"[^\n-]", @"[\w-[b]]", @"\p{Lu}", @"\P{L}"];
    private static readonly string[] Anchors = ["^", "$", @"\A", @"\z", @"\Z", @"\b", @"\b", @"\B"];
    private static readonly string[] Counts = ["*", "*", "*", "+", "+", "+", "?", "?", "{2}", "{0,2}", "{1,2}", "{2,}", "{2,3}", "{2,4}", "{0}"];
    private static readonly string[] InlineOptions = ["i", "m", "s", "-i", "x", "n", "im-s"];
    private static readonly string[] Substitutions = ["$1", "$1", "$1", "$2", "$2", "$3", "${1}", "${x}", "${y}", "$&", "$0", "$+", "$$", "-", "X", "é"];

    private static readonly RegexOptions[] AllOptions =
        [RegexOptions.IgnoreCase, RegexOptions.Multiline, RegexOptions.Singleline, RegexOptions.ExplicitCapture, RegexOptions.IgnorePatternWhitespace];

    private readonly Random _random;
    private PatternFeatures _features;

    private RandomPatterns(Random random) => _random = random;

    public static RandomPattern Next(Random random) => new RandomPatterns(random).NextPattern();

    /// <summary>Has no surrogates, on which results differ from those of <c>Regex</c> by design.</summary>
    public static string NextInput(Random random, int maxLength = 12)
    {
        var letters = random.Next(3) switch { 0 => "aab", 1 => "aabbc \n", _ => "aaabbcAB1- \néÉ☃" };
        return new(random.GetItems<char>(letters, random.Next(maxLength + 1)));
    }

    private RandomPattern NextPattern()
    {
        var options = AllOptions.Where(_ => _random.Next(8) == 0).Aggregate(RegexOptions.None, (all, option) => all | option);
        Note(PatternFeatures.Options, options != RegexOptions.None);
        var pattern = Choice(new(Depth: _random.Next(1, 4), InLoop: false, InLookaround: false)).Text;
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

    private Part Atom(Place place) => _random.Next(place.Depth > 0 ? 16 : 10) switch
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
        if (place.InLookaround || _random.Next(4) == 0)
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
