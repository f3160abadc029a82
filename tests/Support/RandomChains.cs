namespace TransducerGen.TestSupport;

/// <summary>The stages of a chain, each of which is a whole definition when it follows <see cref="RandomChains.Declarations"/>.</summary>
public sealed record RandomChain(IReadOnlyList<string> Stages)
{
    public string Text => RandomChains.Declarations + string.Concat(Stages.Select(stage => $"then\n{stage}\n"));

    public IEnumerable<string> EachAlone => Stages.Select(stage => $"{RandomChains.Declarations}then\n{stage}");
}

/// <summary>Makes chains of every kind of stage and call, and inputs that give them work.</summary>
public static class RandomChains
{
    public const string Declarations = """
        table Letters { "a" => "é"; "é" => ""; "😀" => ":)"; "\u0010" => "1" }
        table Words { "ab" => "b"; "abb" => "<a>"; "b-" => "\u0010"; "1" => "one" }
        function Stars { replace "[0-9]" with "*" }
        function Twice { replace "b" with "bb" Stars("1"); then replace "^" with "-" }
        function Strict { state Main { '<' -> reject "no tags"; any { emit it }; end -> accept } }
        let number = "[0-9]+"

        """;

    // Any two of these in a row can be fused.
    private static readonly string[] Simple =
    [
        """replace "a" with "ab" """,
        """replace "[b<]" with "&$0;"; replace "é" with "e" """,
        """replace "[a-c]" with upper("$0") """,
        """replace "[^ -~]" with percent("$0") """,
        """state Main { '1' { emit "11" }; any { emit lower(it) }; end { emit "." } -> accept }""",
    ];

    private static readonly string[] Others =
    [
        """replace @"\s+" with " " """,
        """replace "^-|-$" with "" """,
        """replace "<[^>]*>" with "" """,
        """replace "(?&number)" with "#" Stars("$0") hex("$0", 3) """,
        """replace "(a)(b*)" with Twice("$2" Words("$1$2")) upper(Letters("$1")) """,
        """replace "(?&Words)(?=.)" ignorecase with Strict(Words("$0")) """,
        """replace Letters""",
        """replace Words ignorecase""",
        """replace "#([0-9a-f]*);" ignorecase with fromhex("$1"); replace "1[0-9]*" with fromdec("$0") """,
        """replace "%[^ ]*" with fromutf8("$0") """,
        """replace "[^#]*" with Stars("$0"); otherwise reject "no hashes" """,
        """replace "[^a-z]" codeunits with hex("$0", 4) Stars("1") """,
        """registers X; state Main { ' ' { emit Twice(X Stars(X)) upper(X); X = "" }; any { X += it }; end { emit Words(X) } -> accept }""",
        """registers X; state Out { '#' -> In; any { emit Letters(it) }; end -> accept }; """
            + """state In { ';' { emit fromhex(X); X = "" } -> Out; any { X += it } }""",
        """registers X; state Main { any { X = it X }; end { emit X } -> accept }""",
        "twoway; state Go { any; end left -> Back }; state Back { any { emit Strict(it) } left; begin -> Done }; "
            + "state Done { any; end -> accept }",
        "Twice",
        "Strict",
    ];

    private static readonly string[] Pieces =
    [
        "a", "b", "ab", "abb", "AB", "-", " ", "  ", "1", "165", "<", ">", "é", "😀", "\u0010", "\u0010)",
        "#41;", "#D83D;", "#DE00;", "#D83D;#DE00;", "%C3%A9", "%F0%9F",
    ];

    public static IReadOnlyList<string> AllStages { get; } = [.. Simple, .. Others];

    public static RandomChain Next(Random random) => new(random.GetItems(random.Next(3) == 0 ? Simple : [.. AllStages], random.Next(2, 5)));

    public static string NextInput(Random random, int maxPieces)
    {
        // A few kinds of piece at a time, so that some inputs have nothing that a stage rejects.
        return string.Concat(random.GetItems(random.GetItems(Pieces, random.Next(1, 8)), random.Next(maxPieces + 1)));
    }
}
