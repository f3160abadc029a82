using System.Text;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Generator.Tests;

/// <summary>
/// The short cuts for short texts: stages that are left out, edges that rule out a match, padded buffers and hashed keys.
/// </summary>
public class ShortTextTests
{
    // Each needs a rare character, and most write one that another needs.
    private static readonly string[] Stages =
    [
        """replace "&" with "<" """,
        """replace "<+" with "{é}" """,
        """replace "[{}]" with "&$0#" """,
        """replace "é|中" with "@" """,
        """replace "[@#](x*)" with "$1*$1" """,
        """replace @"\*" with "0123456789abcdefghijklmnopqrstuvwxyz&" """,
        """replace "Q" with lower("$0") hex("$0") """,
        """replace "5|q" with "中" """,
        """replace "^x|;$" with "Q" """,
        """replace "(?<=&)x|#(?=x)" with "" """,
        """replace ";" with fromhex("26") """,
    ];

    private readonly Random _random = Seeds.For(40);

    [Fact]
    [Trait("Covers", "Vectors")]
    public void A_chain_leaves_out_only_stages_that_would_change_nothing()
    {
        var chains = Enumerable.Range(0, 12).Select(index => string.Join("\nthen ", _random.GetItems(Stages, 2 + (index % 6))));
        List<Job> jobs = [.. chains.Select(chain => Job.Of(chain) with { Settings = new() { MaxFusedStates = 0 } })];
        Assert.Contains(jobs, job => job.Generate().Contains("kinds |= ", StringComparison.Ordinal));
        Assert.Contains(jobs, job => job.Generate().Contains("MayMatch(run.Text)", StringComparison.Ordinal));

        foreach (var transducer in TestCompiler.Compile(jobs))
        {
            foreach (var length in Enumerable.Range(0, 60).Concat(Enumerable.Range(250, 10)).SelectMany(length => new[] { length, length }))
            {
                var text = new string('x', length).ToCharArray();
                for (var left = length == 0 ? 0 : _random.Next(length > 200 ? 16 : 3); left > 0; left--)
                {
                    text[_random.Next(length)] = _random.GetString("&<{@#*Q5;é中\uFF26", 1)[0];
                }

                Assert.Equal(DefinitionInterpreter.Run(transducer.Job.Definition, new(text)).Output, transducer.FromString(new(text)));
            }
        }
    }

    [Fact]
    public void A_result_of_any_length_around_that_of_the_stack_buffers_is_whole()
    {
        const string Growing = """replace "(b)(c*)" with "[" upper("$1") "$2$2$2$2]" """;
        foreach (var transducer in TestCompiler.Compile([Job.Of(Growing), Job.Of($"""{Growing}; then replace "c]" with "!" """)]))
        {
            for (var length = 110; length < 260; length++)
            {
                var input = "aaa"[..(length % 4)] + "b" + new string('c', length);
                Assert.Equal(DefinitionInterpreter.Run(transducer.Job.Definition, input).Output, transducer.FromString(input));
            }
        }
    }

    [Fact]
    public void An_anchored_rule_refuses_null_and_gives_back_a_text_that_it_cannot_match()
    {
        var (transducer, input) = (TestCompiler.Compile(Job.Of("""replace "^a" with "b" """)), new string('c', 3));

        Assert.Throws<ArgumentNullException>("input", () => transducer.FromString(null!));
        Assert.Same(input, transducer.FromString(input));
    }

    [Fact]
    public void A_table_tells_apart_keys_of_every_length_that_differ_in_one_character()
    {
        var texts = Enumerable.Range(1, 20)
            .SelectMany(length => Enumerable.Range(0, length), (length, place) => new string('a', length - 1).Insert(place, "é"))
            .Concat(Enumerable.Range(1, 20).Select(length => new string('a', length)))
            .ToList();
        var entries = texts.Select((key, index) => $"\"{key}\" => \"{index}\"").Where((_, index) => index % 2 == 0);
        var transducer = TestCompiler.Compile(Job.Of($$"""table T { {{string.Join("; ", entries)}} }; replace "[^ ]+" with T("$0")"""));
        var input = string.Join(' ', texts);

        Assert.Equal(string.Join(' ', texts.Select((text, index) => index % 2 == 0 ? $"{index}" : text)), transducer.FromString(input));
        Agreement.CheckUtf8(transducer, Encoding.UTF8.GetBytes(input), [_ => 7]);
    }

    [Fact]
    public void The_notes_have_room_for_a_match_with_the_most_groups_after_others()
    {
        var groups = Enumerable.Range(1, 254).Reverse().Select(group => $"${{{group}}}");
        var rule = $"replace \"{string.Concat(Enumerable.Repeat("(.)", 254))}\" with \"{string.Concat(groups)}\"; replace \"a\" with \"b\"";

        Agreement.Check(TestCompiler.Compile(Job.Of(rule)), _random.GetString("ac", 800), _random);
    }
}
