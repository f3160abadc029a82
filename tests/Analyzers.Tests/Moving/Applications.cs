namespace TransducerGen.Analyzers.Tests.Moving;

/// <summary>Programs that are full of calls which can be moved. Each writes to <c>Log.Text</c> what its jobs give.</summary>
internal static class Applications
{
    public const string Log = """
        using System;
        using System.Text;

        public static class Log
        {
            public static readonly StringBuilder Text = new StringBuilder();

            public static void Run(Type jobs)
            {
                foreach (var job in jobs.GetMethods())
                {
                    if (job.IsStatic)
                    {
                        Run(job.Name, (Func<string, string>)job.CreateDelegate(typeof(Func<string, string>)));
                    }
                }
            }

            public static void Run(string name, Func<string, string> job)
            {
                var texts = new[]
                {
                    "", "  Hello,  World! 😀 é\tİ ", "a1b22c333 2024-03-31 $5 <b>x😀</b> {name} {no}",
                    "\uD83D-fooBar_baz-\uDE00\r\nline 𐐀\n", null,
                };
                foreach (var text in texts)
                {
                    try { Text.Append(name).Append(": ").Append(job(text ?? Null())).Append('\n'); }
                    catch (Exception failure) { Text.Append(failure.GetType().Name).Append(failure.Message).Append('\n'); }
                }
            }

            public static string Say(string text) { Text.Append('!'); return text; }

            private static string Null() => (new string[1])[0];
        }
        """;

    public const string OldMain = "static class Program { static void Main() { Log.Run(typeof(Old.Jobs)); } }";

    public const string Old = """
        using System;
        using System.Collections.Generic;
        using System.Linq;
        using System.Text.RegularExpressions;
        using static System.Text.RegularExpressions.Regex;
        using Rx = System.Text.RegularExpressions.Regex;

        namespace Old
        {
            public static class Jobs
            {
                private const string Digit = @"\d";
                private const RegexOptions Lines = RegexOptions.Multiline | RegexOptions.Compiled;

                /// <summary>Runs of white space.</summary>
                private static readonly Regex Spaces = new Regex(@"\s+", RegexOptions.Compiled);
                private static readonly Regex Tags = new Regex("<[^>]*>"), Shared = new Regex("[a-c]"), Dots = new Regex(".");
                private static readonly string VowelPattern = "[aeou]";
                private static Regex s_years = new Regex(Digit + "{4}", RegexOptions.None, TimeSpan.FromSeconds(9));
                private static readonly Dictionary<string, string> Values = new Dictionary<string, string> { ["name"] = "Ada" };

                private static Regex Commas { get; } = new Regex(",");

                public static string Plain(string s) => Regex.Replace(s, "l+", "L");
                public static string Groups(string s) => Regex.Replace(s, @"(\d+)-(?<m>\d+)", "${m}/$1$$");
                public static string Halves(string s) => Regex.Replace(s, @"[^\w]", "_");
                public static string Surrogates(string s) => Regex.Replace(s, @"\p{Cs}", string.Empty);
                public static string Everywhere(string s) => Regex.Replace(s, "", "|");
                public static string Named(string s) => Regex.Replace(replacement: "#", pattern: Digit, input: Log.Say(s));
                public static string Options(string s) => Regex.Replace(s, "^.", ">", Lines);
                public static string Invariant(string s) =>
                    Regex.Replace(s, "[a-z]", "x", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
                public static string NoDotted(string s) => Regex.Replace(s, "hello", "bye", RegexOptions.IgnoreCase);
                public static string Script(string s) => Regex.Replace(s, @"\w", "w", RegexOptions.ECMAScript).Trim();
                public static string Timed(string s) => Regex.Replace(s, "o", "0", RegexOptions.None, Regex.InfiniteMatchTimeout);
                public static string Imported(string s) => Replace(s, "\"|\t", "\\");
                public static string Aliased(string s) => Rx.Replace((s), "b", "B");
                public static string Qualified(string s) => global::System.Text.RegularExpressions.Regex.Replace(s + "a", "a$", "A");
                public static string Field(string s) => Spaces.Replace(s, " ");
                public static string FieldAgain(string s) => Jobs.Spaces.Replace(input: s, replacement: " ");
                public static string FirstOfThree(string s) => Tags.Replace(s, "");
                public static string StillUsed(string s) => Shared.Replace(s, "?") + Shared.IsMatch(s);
                public static string LastOfThree(string s) => Dots.Replace(s, "$0$0");
                public static string ReadOnlyText(string s) => Regex.Replace(s, VowelPattern, "*");
                public static string NeverWritten(string s) => s_years.Replace(s, "year");
                public static string Property(string s) => Commas.Replace(s, ";");
                public static string Fresh(string s) => new Regex("e").Replace(s, "3");
                public static string Interpolated(string s) => $"[{Regex.Replace(s, "!", "?")}]";
                public static string InQuery(string s) => string.Concat(from word in s.Split(' ') select Regex.Replace(word, @"^\w", "^"));
                public static string Inside(string s) => Regex.Replace(Regex.Replace(s, "1", "2") + "2", "2", "3");
                public static string InGeneric(string s) => new Outer<int>.Inner<string>().Clean(s);
                public static string Nested(string s) => Regex.Replace(Spaces.Replace(Tags.Replace(s, " "), " "), "^ | $", "");
                public static string Trimmed(string s) => Regex.Replace(s, @"\d", " ").Trim().ToUpperInvariant();
                public static string Ends(string s) => (Regex.Replace(s, @"\s", "-")).TrimStart('-', ']').TrimEnd('-');
                public static string Literal(string s) =>
                    Regex.Replace(s, "x", ".").Replace("$5", "$1").Replace('.', '"').Replace("l", null);
                public static string Ordinal(string s) => Regex.Replace(s, "W", "w").Replace("w", "v", StringComparison.Ordinal);
                public static string NotOrdinal(string s) =>
                    Regex.Replace(s, "H", "h").Replace("L", "-", StringComparison.OrdinalIgnoreCase);
                public static string StringFirst(string s) => Regex.Replace(s.Trim().ToLowerInvariant(), "[^a-z]+", "-");
                public static string Spaced(string s) =>
                    Regex.Replace(s, "(a) (?<d>1) # digit", "$1", RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)
                        .Trim();
                public static string Doubled(string s) => Regex.Replace(s, @"\d+", m => m.Value + m.Index + ":" + m.Length);
                public static string Typed(string s) => Regex.Replace(s, ".", (Match m) => ((int)m.Value[0]).ToString("X"));
                public static string Wrapped(string s) =>
                    Regex.Replace(s, "(o)|(l)", new MatchEvaluator(m => m.Groups[1].Success ? "1" : $"{m.Groups[2]}{m}"));
                public static string Anonymous(string s) =>
                    Spaces.Replace(s, delegate (Match m) { return m.Groups[0].Length + m.ToString(); });
                public static string Reversed(string s) =>
                    Regex.Replace(evaluator: m => Log.Say("<" + m + ">"), input: Log.Say(s), pattern: "[A-Z]");
                public static string InLambda(string s) => Regex.Replace(s, "<.*>", m => Regex.Replace(m.Value, "/", "").Trim('<'));
                public static string LookUp(string s) =>
                    Regex.Replace(s, @"\{(?<key>\w+)\}", m => Values.TryGetValue(m.Groups["key"].Value, out var value) ? value : m.Value);

                public static string Locals(string s)
                {
                    const string pattern = "[0-9]";
                    var mark = "#";
                    var regex = new Regex(pattern);
                    return regex.Replace(s, mark);
                }

                public static string Commented(string s)
                {
                    return Regex.Replace( // comment 1
                        s /* comment 2 */,
                        "r", // comment 3
                        "R");
                }

                public static string Slug(string s)
                {
                    if (string.IsNullOrEmpty(s)) return "none";
                    var slug = s.ToLowerInvariant();

                    // comment 4
                    slug = Regex.Replace(slug, @"[^a-z0-9\s]", ""); // comment 5
                    slug = Spaces.Replace(slug, "-");
                    return slug.Trim('-');
                }

                public static string Reassigned(string s)
                {
                    s = s.Trim();
                    s = Regex.Replace(s, "a", "b");
                    s = Regex.Replace(s, "b+", "c");
                    return s + s.Length;
                }

                public static string Returned(string s)
                {
                    s = Regex.Replace(s, "2+", "two");
                    return Regex.Replace(s, "o", "oo");
                }

                public static string UsedElsewhere(string s)
                {
                    var first = Regex.Replace(s, "3", "4");
                    var second = Regex.Replace(first, "4", "5");
                    string third = Regex.Replace(second, "5", "6");
                    return first + third;
                }

                public static string SeenLater(string s)
                {
                    try
                    {
                        s = Regex.Replace(s, "H", "J");
                        return Regex.Replace(s, "J", "K");
                    }
                    finally { Log.Text.Append(s); }
                }

                public static string Captured(string s)
                {
                    Func<string> read = () => s;
                    s = Regex.Replace(s, "W", "V");
                    var result = Regex.Replace(s, "V", "U");
                    return result + read();
                }
            }

            internal class Outer<T>
            {
                internal class Inner<U>
                {
                    private readonly Regex _capitals = new Regex(@"\p{Lu}");

                    public string Clean(string s) => this._capitals.Replace(s, "_$0");
                }
            }
        }
        """;

    public const string NewMain = """
        using System.Text.RegularExpressions;

        Log.Run(typeof(New.Jobs));
        var text = Regex.Replace(" top  level 😀 ", @"\s+", " ");
        text = text.Trim();
        text = Regex.Replace(text, ".$", "?");
        Log.Text.Append(text);
        Log.Run("local", Shout);
        Log.Run("lambda", static s => Regex.Replace(s, @"\b\w", static m => m.Value.ToUpperInvariant()));

        static string Shout(string s) => Regex.Replace(s, "!", "!!!");
        """;

    public const string New = """"
        using System.Text.RegularExpressions;

        namespace New;

        public static partial class Jobs
        {
            private static readonly Regex Typed = new("[,!]");

            [GeneratedRegex("[a-z]+", RegexOptions.IgnoreCase)]
            private static partial Regex WordRegex();

            [GeneratedRegex(@"\d", RegexOptions.None, 1000)]
            private static partial Regex Digit { get; }

            [GeneratedRegex("<")]
            private static partial Regex Kept();

            public static string Method(string s) => WordRegex().Replace(s, "[$0]");
            public static string Property(string s) => Digit.Replace(s, m => $"({m.Value})");
            public static string Both(string s) => Digit.Replace(WordRegex().Replace(s, "\"\"\""), "");
            public static string StillUsed(string s) => Kept().Replace(s, "&lt;") + Kept().Count(s);
            public static string TargetTyped(string? s) => Typed.Replace(s!, "");
            public static string Raw(string s) => Regex.Replace(s, """["\s]""", "'");
            public static string Linear(string s) => Regex.Replace(s, "l+o", "", RegexOptions.NonBacktracking);
            public static string Fallback(string? s) => Regex.Replace((s ?? "").Trim(), "(?<=[a-z])(?=[A-Z])", "_").ToLowerInvariant();
            public static string InRecord(string s) => new Name<int>(s).Initials;
        }

        internal readonly record struct Name<T>(string Text)
        {
            public string Initials => Regex.Replace(Text, @"(\w)\w*", "$1.");
        }
        """";
}
