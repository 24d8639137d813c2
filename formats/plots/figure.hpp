#pragma once

// A table's Chart with its data filled in: what to draw, in a form that any renderer can take.

#include <map>

#include "studies/table_model.hpp"

namespace shieldline {

struct Scale {
  std::string label;
  std::string unit;
  bool log = false;
  /// If there are any, each takes one unit of the axis.
  std::vector<Region> regions;
};

struct PlottedTrace {
  std::string label;
  Stroke stroke = Stroke::line;
  std::size_t colour = 0;
  /// A y that is not finite is a gap.
  std::vector<Point> points;
};

struct HeatMap {
  Scale z;
  std::vector<double> xs;
  std::vector<double> ys;
  /// One row of xs for each of ys.
  std::vector<double> values;
};

struct Plot {
  std::string caption;
  Scale y;
  double height = 1;
  std::vector<Mark> levels;
  std::vector<PlottedTrace> traces;
  /// In place of traces.
  std::optional<HeatMap> map;
  std::vector<Segment> sketch;
  std::vector<Tag> tags;
};

struct Figure {
  std::string title;
  Scale x;
  std::vector<Mark> marks;
  std::vector<Plot> plots;
  /// Whether both axes have one scale, as on a floor plan; and whether there are none to show.
  bool to_scale = false;
  bool bare = false;
};

/// Whether the table has something to draw, and something to draw it against.
[[nodiscard]] bool has_picture(const TableModel& table);

struct Drawn {
  Figure figure;
  Remarks remarks;
};
/// Computes the table for its figure alone.
[[nodiscard]] Drawn figure_of(const Table& table);

/// Gathers a figure from a table of any length, in bounded memory.
class FigureBuilder {
 public:
  /// Throws InputError for a table that has no picture.
  explicit FigureBuilder(const TableModel& table);

  void add(const Chunk& chunk);
  [[nodiscard]] Figure finish() const;

 private:
  /// The rows in which only the x axis changes.
  struct Run {
    /// Its first row, for the values of the other axes.
    std::vector<double> first;
    /// For each column that is drawn: the lowest and the highest point in each bucket along x.
    std::vector<std::vector<std::pair<Point, Point>>> buckets;
  };

  void choose_axes();
  void keep(Run& run, const Chunk& chunk, std::size_t row, std::size_t x_index) const;
  [[nodiscard]] std::vector<Point> points_of(const Run& run, std::size_t column) const;
  [[nodiscard]] std::string label_of(const Run& run, std::size_t skipped_axis) const;
  [[nodiscard]] Scale scale_of(std::size_t column, bool log) const;
  [[nodiscard]] std::vector<PlottedTrace> traces_of(const Panel& panel, bool names_members) const;
  [[nodiscard]] std::vector<Plot> curves() const;
  [[nodiscard]] std::vector<Plot> maps() const;

  TableModel table_;
  std::size_t x_axis_ = 0;
  std::optional<std::size_t> map_axis_;
  std::size_t bucket_count_ = 0;
  std::vector<std::size_t> drawn_columns_;
  /// By the number of the run among all that the table has.
  std::map<std::size_t, Run> runs_;
  std::size_t run_count_ = 1;
  std::size_t rows_seen_ = 0;
};

}  // namespace shieldline
