#pragma once

#include "core/solvers/optimal/branching.h"
#include "core/solvers/optimal/master.h"

namespace railway {

/// The search tree of branch and price, best bound first.
class Tree {
public:
    /// What came of working on a node.
    struct Visit {
        std::vector<Node> successors{}; ///< Its children, or the node itself if unfinished.
        std::optional<Layout> layout{};
        std::optional<double> value{};       ///< Of its relaxation, if that was finished.
        std::optional<double> leftAtBound{}; ///< Its bound, if it was given up.
    };

    Tree(const Problem& problem, double budget, std::vector<SharedColumn> columns);

    /// No layout within budget reads less than this, or else none less than the best.
    double bound() const;
    std::size_t openCount() const { return open_.size(); }
    /// The columns that served the root, which also suit nearby budgets.
    const std::vector<SharedColumn>& rootColumns() const { return rootColumns_; }

    /// Drops the nodes that cannot beat `bestIo`.
    void prune(double bestIo);
    /// Takes out the nodes to visit next. Each must come back through absorb().
    std::vector<Node> take(int most);
    /// Leaves the tree as it is, so that several threads may call it at once.
    Visit visit(const Node& node, double bestIo, Work work, Deadline& deadline) const;
    void absorb(const Node& node, Visit visit);

private:
    void settle(const Node& node, const Rows& rows, const Master& master, Visit& visit) const;
    Layout layoutOf(const std::vector<UsedColumn>& solution) const;

    const Problem& problem_;
    double budget_;
    Branching branching_;
    std::multimap<double, Node> open_; ///< By bound; equals in the order in which they came.
    double givenUpAt_;
    std::vector<SharedColumn> rootColumns_;
};

} // namespace railway
