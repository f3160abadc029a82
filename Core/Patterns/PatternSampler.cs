using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns;

/// <summary>
/// Writes texts in which a pattern is likely to match, by random walks through its tree. Only a run can tell whether it does.
/// </summary>
public sealed class PatternSampler
{
    private const int MaxSteps = 100_000;

    private static readonly CodePointSet Printable = CodePointSet.Range(' ', '~');
    private static readonly string[] Surroundings = ["", "", " ", "a", "\n"];

    private readonly GroupTable _groups;
    private readonly Random _random;
    private readonly CodePointSet _preferred;
    private readonly List<int> _text = [];
    private readonly Dictionary<int, List<int>> _captured = [];
    private int _position;
    private int _steps;

    private PatternSampler(GroupTable groups, Random random, CodePointSet preferred) =>
        (_groups, _random, _preferred) = (groups, random, preferred);

    /// <param name="preferred">The characters to take where the pattern allows them; by default, printable ASCII.</param>
    public static string Next(ParsedRule rule, Random random, CodePointSet? preferred = null)
    {
        var sampler = new PatternSampler(rule.Groups, random, preferred ?? Printable);
        sampler.Write(rule.Pattern);
        return string.Concat(sampler._text.Select(CodePoints.ToText));
    }

    /// <summary>The same with a character on either side, now and then.</summary>
    public static string NextInContext(ParsedRule rule, Random random) =>
        Surroundings[random.Next(Surroundings.Length)] + Next(rule, random) + Surroundings[random.Next(Surroundings.Length)];

    private void Write(PatternNode node)
    {
        var start = _position;
        switch (++_steps > MaxSteps ? null : node)
        {
            case SetNode { Set.IsEmpty: false } single:
                // A lookahead may have written here already.
                Put(start < _text.Count && single.Set.Contains(_text[start]) ? _text[start] : Pick(single.Set));
                break;
            case SequenceNode sequence:
                foreach (var part in sequence.Parts)
                {
                    Write(part);
                }

                break;
            case ChoiceNode choice:
                Write(choice.Branches[_random.Next(choice.Branches.Count)]);
                break;
            case LoopNode loop:
                for (var count = Math.Min((long)loop.Min + _random.Next(3), loop.Max ?? int.MaxValue);
                    count > 0 && _steps < MaxSteps;
                    count--)
                {
                    Write(loop.Body);
                }

                break;
            case CaptureNode capture:
                Write(capture.Body);
                _captured[_groups.NumberOfCapture(capture.Index)] = _text.GetRange(start, _position - start);
                _steps += _position - start;
                break;
            case AtomicNode atomic:
                Write(atomic.Body);
                break;
            case LookaroundNode { IsNegated: false, WordCharacters: null } lookaround when !lookaround.IsBehind || start == 0:
                Write(lookaround.Body);
                _position = lookaround.IsBehind ? _position : start;
                break;
            case BackReferenceNode reference when _captured.TryGetValue(reference.Group, out var text):
                text.ForEach(Put);
                _steps += text.Count;
                break;
            case ConditionalNode conditional:
                Write(_captured.ContainsKey(conditional.Group) ? conditional.Then : conditional.Otherwise);
                break;
        }
    }

    private void Put(int character)
    {
        if (_position == _text.Count)
        {
            _text.Add(character);
        }

        _text[_position++] = character;
    }

    private int Pick(CodePointSet set)
    {
        var ranges = (set.Intersect(_preferred) is { IsEmpty: false } common ? common : set).Ranges;
        var (first, last) = ranges[_random.Next(ranges.Count)];
        return _random.Next(first, last + 1);
    }
}
