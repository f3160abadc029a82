namespace TransducerGen.Generator.Tests.Harness;

/// <summary>A definition for each vector primitive of the runtime, with each kind of stop set.</summary>
internal static class LoopDefinitions
{
    public const string Identity = "state S { any { emit it }; end -> accept }";

    public const string Upper = "state S { any { emit upper(it) }; end -> accept }";

    public const string IsoDate = """
        rewrite
        replace "([0-9]{4})-([0-9]{2})-([0-9]{2})" with "$3/$2/$1"
        """;

    /// <summary>These and the examples, as a large machine would run.</summary>
    public static IEnumerable<Job> FromTables => All.Concat(Repository.ExampleNames.Select(Examples.JobOf))
        .Where(job => job.Definition.Rules is null).Select(job => job with { Settings = new() { MaxArms = 0 } });

    public static IEnumerable<Job> All => new[]
    {
        Identity,
        Upper,
        IsoDate,
        "state S { [a-m] { emit 'x' }; [n-z] { emit upper(it) }; [\\u00A0-\\u00FF] { emit hex(it) }; any { emit it }; end -> accept }",
        "state S { [,\\n]; '\"' { emit \"&quot;\" }; 'a' { emit \"too long for a table\" }; any { emit it }; end -> accept }",
        "state S { [0-9] { emit it }; any; end -> accept }",
        "state S { ',' { emit it }; any { emit \"é*\" }; end -> accept }",
        "state S { [\\w] { emit it }; any -> T; end -> accept }\nstate T { [\\s] -> S; any; end -> accept }",
        "registers N\nstate S { ',' { emit N; N = \"\" }; any { emit it; N += \"--\" }; end { emit N } -> accept }",
        "registers X, Y\nstate S { ',' { emit Y X Y; X, Y = \"\", \"\" }; any { X += it; Y += lower(it) }; end { emit X } -> accept }",
        "registers X\nstate S { '\\n' { emit X it; X = \"\" }; any { X = it X }; end { emit X } -> accept }",
        "state S { [ \\t] -> T; any { emit it }; end -> accept }\nstate T { [ \\t]; any { emit ' ' it } -> S; end -> accept }",
        "allow periodic\nstate S { [,\\n] -> T; any { emit it }; end -> accept }\nstate T { [,\\n] -> U; any; end -> accept }\n"
            + "state U { [,\\n] -> V; any { emit it }; end -> accept }\nstate V { 'Q' -> S; any { emit it }; end -> accept }",
        "twoway\nstate A { any; end left -> B }\nstate B { ',' { emit ';' } left; any { emit it } left; begin -> C }\n"
            + "state C { any; end -> accept }",
        "twoway\nstate A { any; end left -> B }\nstate B { [é😀] | begin -> C; any left }\nstate C { any { emit it }; end -> accept }",
        "twoway\nstate A { any { emit it }; end left -> B }\nstate B { ',' stay -> A; any { emit '*' } left; begin -> C }\n"
            + "state C { any; end -> accept }",
        "rewrite\nreplace @\"\\b\\d\\d,\\d\" with \"<$&>\"",
        "rewrite\nreplace @\"\\w+,\" with upper(\"$&\")\nreplace \"(?m)^Q.9\" with \"\"\nreplace \"😀é\" with \"!\"",
    }.Select(Job.Of);
}
