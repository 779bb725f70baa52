import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { cameraChange, toScreen } from '../../scene/camera.ts';
import { edgeShapes } from '../../scene/edges.ts';
import type { Scene } from '../../scene/scene.ts';
import { cardTransform } from '../../scene/svg-text.ts';
import type { Stage } from '../stage/stage.ts';
import { Card } from './Card.tsx';
import { Shapes } from './Shapes.tsx';

interface Props {
  scene: Scene;
  stage: Stage;
  selected: number | undefined;
  idOf: (node: number) => string;
}

/**
 * Between scenes, a moving camera only changes one CSS transform, and nothing is drawn again. The few cards on an
 * overview are moved one by one instead, since its axes stretch apart and would squash their text.
 */
export function SceneView({ scene, stage, selected, idOf }: Props): ReactNode {
  const layer = useRef<HTMLDivElement>(null);
  const landmarks = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => {
    stage.onMove = (): void => {
      const change = cameraChange(scene.camera, stage.camera);
      layer.current?.style.setProperty(
        'transform',
        `matrix(${change.scaleX},0,0,${change.scaleY},${change.x},${change.y})`,
      );
      for (const [index, element] of [...(landmarks.current?.children ?? [])].entries()) {
        const card = scene.cards[index];
        const half = { x: (card.width * card.scale) / 2, y: (card.height * card.scale) / 2 };
        const centre = toScreen(change, { x: card.x + half.x, y: card.y + half.y });
        element.setAttribute('transform', cardTransform({ ...card, x: centre.x - half.x, y: centre.y - half.y }));
      }
    };
    stage.onMove();
  }, [scene, stage]);

  const { x, y, width, height } = scene.frame;
  const isOverview = scene.overview.length > 0;
  const cards = scene.cards.map((card) => (
    <Card key={card.node} card={card} id={idOf(card.node)} isSelected={card.node === selected} />
  ));
  return (
    <>
      <div ref={layer} className="esp-layer">
        <svg
          role="none"
          style={{ left: x, top: y }}
          width={width}
          height={height}
          viewBox={`${x} ${y} ${width} ${height}`}
        >
          <g>
            <Shapes shapes={isOverview ? scene.overview : edgeShapes(scene.edges, scene.direction)} />
          </g>
          {!isOverview && cards}
        </svg>
      </div>
      {isOverview && (
        <svg ref={landmarks} role="none" width="100%" height="100%">
          {cards}
        </svg>
      )}
    </>
  );
}
