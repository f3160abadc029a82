namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Conditions on the text still to come: Boolean functions of "the automaton accepts from node n", as reduced ordered
/// decision diagrams. A condition is a number, and equal functions have the same number.
/// </summary>
internal sealed class Conditions
{
    public const int False = 0;
    public const int True = 1;

    private const int WorkPerOperation = 25;

    // Keeps the recursion well within a small stack.
    private const int MaxDepth = 1_200;

    private readonly Budget _budget;
    private readonly Numbering<Decision> _decisions = new();
    private readonly Dictionary<(int, int, int), int> _chosen = [];
    private int _depth;

    public Conditions(Budget budget)
    {
        _budget = budget;
        _decisions.NumberOf(new(-1, False, False));
        _decisions.NumberOf(new(-1, True, True));
    }

    /// <summary>How much has been computed, not counting what was found in a table.</summary>
    public long Operations { get; private set; }

    public int AcceptsFrom(int node) => _decisions.NumberOf(new(node, True, False));

    public int And(int left, int right) => Choose(left, right, False);

    public int Or(int left, int right) => Choose(left, True, right);

    public int Not(int condition) => Choose(condition, False, True);

    public int Except(int condition, int excluded) => Choose(excluded, False, condition);

    /// <summary>Puts a condition in the place of each "accepts from node".</summary>
    /// <param name="known">Earlier results for the same <paramref name="valueOf"/>.</param>
    public int Substitute(int condition, Func<int, int> valueOf, Dictionary<int, int> known)
    {
        if (condition is False or True)
        {
            return condition;
        }

        if (!known.TryGetValue(condition, out var result))
        {
            Descend();
            var (node, then, otherwise) = _decisions[condition];
            known[condition] = result = valueOf(node) switch
            {
                True => Substitute(then, valueOf, known),
                False => Substitute(otherwise, valueOf, known),
                var test => Choose(test, Substitute(then, valueOf, known), Substitute(otherwise, valueOf, known)),
            };
            _depth--;
        }

        return result;
    }

    private int Choose(int test, int then, int otherwise)
    {
        if (test == True || then == otherwise)
        {
            return then;
        }

        if (test == False)
        {
            return otherwise;
        }

        if (then == True && otherwise == False)
        {
            return test;
        }

        if (!_chosen.TryGetValue((test, then, otherwise), out var result))
        {
            Descend();
            var node = Math.Max(_decisions[test].Node, Math.Max(_decisions[then].Node, _decisions[otherwise].Node));
            var ifSo = Choose(Given(test, node, true), Given(then, node, true), Given(otherwise, node, true));
            var ifNot = Choose(Given(test, node, false), Given(then, node, false), Given(otherwise, node, false));
            _chosen[(test, then, otherwise)] = result = ifSo == ifNot ? ifSo : _decisions.NumberOf(new(node, ifSo, ifNot));
            _depth--;
        }

        return result;
    }

    private int Given(int condition, int node, bool accepts)
    {
        var decision = _decisions[condition];
        return decision.Node != node ? condition : accepts ? decision.Then : decision.Otherwise;
    }

    private void Descend()
    {
        Operations++;
        _budget.Spend(WorkPerOperation);
        if (++_depth > MaxDepth)
        {
            throw new LimitExceededException(
                "The rules pass the limit of 1,200 lookahead branches open at once, which is fixed. Simplify the lookahead.");
        }
    }

    /// <summary>Its branches test only lower nodes.</summary>
    private readonly record struct Decision(int Node, int Then, int Otherwise);
}
